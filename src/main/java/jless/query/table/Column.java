package jless.query.table;

import java.util.List;
import jless.json.JsonPath;
import jless.json.Step;
import jless.scan.page.Kind;

/**
 * A column of a table: the path from a record to its cell, and that path as the header shows it.
 */
public record Column(String name, List<Step> steps) {
  /** The column that has each record itself, for records that are not containers. */
  static final Column WHOLE = new Column("value", List.of());

  public static Column of(List<Step> steps) {
    StringBuilder name = new StringBuilder();
    for (Step step : steps) {
      boolean plain = step.in(Kind.OBJECT) instanceof Step.Key key && !key.name().isEmpty();
      name.append(
          plain
              ? (name.isEmpty() ? "" : ".") + ((Step.Key) step.in(Kind.OBJECT)).name()
              : JsonPath.write(step, JsonPath.Notation.JQ));
    }
    return steps.isEmpty() ? WHOLE : new Column(name.toString(), List.copyOf(steps));
  }

  public JsonPath path() {
    return new JsonPath(steps, false);
  }

  /** What tells it from any other column. A key with a dot and a nested key are one column. */
  public String id() {
    return steps.isEmpty() ? "" : name;
  }
}
