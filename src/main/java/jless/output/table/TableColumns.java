package jless.output.table;

import java.util.List;
import java.util.Set;
import jless.records.Field;

/**
 * Which columns a table is written with.
 *
 * @param leading the columns that come first, in this order
 * @param open whether any further field that a record has gets a column after them
 * @param omitted the names of the further fields that get none
 * @param nested whether an object in a record has a dotted column for each member, or is one cell
 */
public record TableColumns(List<Field> leading, boolean open, Set<String> omitted, boolean nested) {
  /** Just these columns; or if there are none, one for every field. */
  public static TableColumns of(List<Field> chosen) {
    return new TableColumns(chosen, chosen.isEmpty(), Set.of(), true);
  }

  /** A column for each member of a record, as {@code search --format csv} has. */
  public static TableColumns flat() {
    return new TableColumns(List.of(), true, Set.of(), false);
  }
}
