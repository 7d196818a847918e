package jless.json;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;

/** Between the rows of a document and their paths. */
public final class DocumentPaths {
  private DocumentPaths() {}

  /** The way to a row from the input: the first step is the index of its top-level value. */
  public static JsonPath of(Document document, long row) {
    List<Step> steps = new ArrayList<>();
    long start = row == Document.NONE ? row : document.valueStart(row);
    for (Value value = Value.at(document, start); value.depth() >= 0; value = value.parent()) {
      steps.add(Step.to(value));
    }
    return new JsonPath(List.copyOf(steps.reversed()), true);
  }

  /**
   * The path as the status row shows it, such as {@code input[7].a}. A key with a dollar sign is in
   * brackets, since after a dot jq and the shell would take it for a variable.
   */
  public static String shown(Document document, long row) {
    return shown(of(document, row), document.hasManyRoots());
  }

  /** The same for a path from an input that has several top-level values, or else one. */
  public static String shown(JsonPath path, boolean hasManyRoots) {
    StringBuilder text = new StringBuilder("input");
    for (Step step : (hasManyRoots ? path : path.rest()).steps()) {
      boolean bracketed = step instanceof Step.Key key && key.name().contains("$");
      text.append(
          new JsonPath(List.of(step), false)
              .write(bracketed ? JsonPath.Notation.BRACKETS : JsonPath.Notation.JAVASCRIPT));
    }
    return text.toString();
  }

  /**
   * The row that a path as the user types it leads to, or {@link Document#NONE}. Unless it names a
   * record, it starts in the top-level value that holds {@code near}.
   */
  public static long resolve(Document document, JsonPath path, long near) {
    Value first = Value.at(document, Document.NONE).firstChild();
    return first == null
        ? Document.NONE
        : find(
            document,
            path.namesRecord(first) ? Document.NONE : nearestRecord(document, near),
            path.steps());
  }

  /** The top-level value round a row; for a text line the one before it, or else the one after. */
  private static long nearestRecord(Document document, long near) {
    long row = near;
    while (row >= 0 && document.kind(row).isText()) {
      row--;
    }
    for (long next = near; row < 0 && (next < document.rows() || document.awaitMore()); next++) {
      if (!document.kind(next).isText()) {
        row = next;
      }
    }
    return document.ancestor(row < 0 ? near : row, 0);
  }

  /** The first row that the steps lead to from a value, or from the input if that is none. */
  public static long find(Document document, long from, List<Step> steps) {
    Value found = new PathWalker(steps).first(Value.at(document, from));
    return found == null ? Document.NONE : found.row();
  }
}
