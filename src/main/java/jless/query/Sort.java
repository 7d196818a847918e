package jless.query;

import jless.base.UserException;
import jless.records.Field;

/** An order of records. It is stable, and those that lack the field come last either way. */
public record Sort(Field field, boolean descending) {
  /** Reads {@code FIELD} or {@code -FIELD}. */
  public static Sort parse(String text) {
    boolean descending = text.startsWith("-");
    String name = text.substring(descending ? 1 : 0).strip();
    if (name.isEmpty()) {
      throw new UserException("expected a field to sort by");
    }
    if (Field.split(name).size() > 1) {
      throw new UserException(
          "a sort takes one field; it is stable, so a pipe of two sorts by both");
    }
    return new Sort(Field.single(name), descending);
  }

  /** As {@link #parse} reads it. */
  @Override
  public String toString() {
    return (descending ? "-" : "") + field.typed();
  }
}
