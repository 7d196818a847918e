package jless.tui.pane;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.Step;
import jless.output.diff.Marks;
import org.jspecify.annotations.Nullable;

/**
 * What the paths in a pane start from. A pane that shows one value of another, such as a string
 * opened as JSON, goes on from that value's path.
 *
 * @param path the value's path from its top-level value
 * @param name the same as the status row shows it
 * @param marks for a diff, whose paths are those of the inputs; otherwise null
 */
public record PathBase(JsonPath path, String name, @Nullable Marks marks) {
  static final PathBase INPUT = new PathBase(JsonPath.ROOT, "input", null);

  /** The base of a pane that shows the value at a row of this one. */
  public PathBase at(Document document, long row) {
    return new PathBase(pathOf(document, row), shownPath(document, row), null);
  }

  /** The path of a row from its top-level value. */
  public JsonPath pathOf(Document document, long row) {
    List<Step> steps = new ArrayList<>(path.steps());
    steps.addAll(
        (marks == null ? DocumentPaths.of(document, row) : marks.pathOf(document, row))
            .rest()
            .steps());
    return new JsonPath(steps, false);
  }

  /** The path of a row as the status row shows it. */
  public String shownPath(Document document, long row) {
    if (row == Document.NONE) {
      return name;
    }
    String shown =
        marks == null
            ? DocumentPaths.shown(document, row)
            : DocumentPaths.shown(marks.pathOf(document, row), marks.isList());
    return name + shown.substring(INPUT.name.length());
  }
}
