package jless.query;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;
import jless.document.Row;
import jless.scan.page.Kind;

/** Between the rows of a document and their paths. */
public final class DocumentPaths {
  private DocumentPaths() {}

  /** The way to a row from the top level: the first step is the index of its top-level value. */
  public static JsonPath of(Document document, long row) {
    List<Step> steps = new ArrayList<>();
    for (long at = document.valueStart(row); at != Document.NONE; at = document.parent(at)) {
      Row value = document.row(at);
      steps.add(
          value.hasKey() ? new Step.Key(value.key()) : new Step.Index(document.indexInParent(at)));
    }
    return new JsonPath(List.copyOf(steps.reversed()), true);
  }

  /** The path as the status row shows it, such as {@code input[7].a}. */
  public static String shown(Document document, long row) {
    JsonPath path = of(document, row);
    path = document.hasManyRoots() ? path : path.rest();
    return "input" + (path.steps().isEmpty() ? "" : path.write(JsonPath.Notation.JAVASCRIPT));
  }

  /**
   * The row that a path as the user types it leads to, or {@link Document#NONE}. Unless it names a
   * record, it starts in the top-level value that holds {@code near}.
   */
  public static long resolve(Document document, JsonPath path, long near) {
    long root = document.awaitChild(Document.NONE, 0);
    if (root == Document.NONE) {
      return root;
    }
    boolean namesRecord =
        path.fromInput()
            && !path.steps().isEmpty()
            && path.steps().getFirst() instanceof Step.Index
            && (!document.kind(root).isArray() || document.hasManyRoots());
    return follow(
        document, namesRecord ? Document.NONE : nearestRecord(document, near), path.steps());
  }

  /** The top-level value round a row; for a text line the one before it, or else the one after. */
  private static long nearestRecord(Document document, long near) {
    long row = near;
    while (row >= 0 && document.kind(row).isText()) {
      row--;
    }
    for (long next = near; row < 0 && next != Document.NONE; next = nextSibling(document, next)) {
      row = document.kind(next).isText() ? row : next;
    }
    return document.ancestor(row < 0 ? near : row, 0);
  }

  /** The first row that the steps lead to from a value, or from the top level if that is none. */
  public static long follow(Document document, long from, List<Step> steps) {
    if (steps.isEmpty()) {
      return from;
    }
    Kind kind = from == Document.NONE ? Kind.ARRAY : document.kind(from);
    Step step = steps.getFirst().in(kind);
    List<Step> rest = steps.subList(1, steps.size());
    if (step instanceof Step.Index(long index)) {
      long child = kind == Kind.ARRAY ? element(document, from, index) : Document.NONE;
      return child == Document.NONE ? child : follow(document, child, rest);
    }
    if (kind == Kind.OBJECT || (kind == Kind.ARRAY && step instanceof Step.Each)) {
      for (long child = from + 1; child != Document.NONE; child = nextSibling(document, child)) {
        if (!(step instanceof Step.Key key) || key.isKeyOf(document.cursor(child))) {
          long found = follow(document, child, rest);
          if (found != Document.NONE || step instanceof Step.Key) {
            return found;
          }
        }
      }
    }
    return Document.NONE;
  }

  private static long element(Document document, long parent, long index) {
    if (index >= 0) {
      return document.awaitChild(parent, index);
    }
    document.awaitChildrenEnd(parent);
    long fromStart = document.childCount(parent) + index;
    return fromStart < 0 ? Document.NONE : document.child(parent, fromStart);
  }

  /** The sibling after the value at a row, or {@link Document#NONE}. */
  public static long nextSibling(Document document, long row) {
    long next = (document.kind(row).isOpener() ? document.awaitChildrenEnd(row) : row) + 1;
    boolean exists = next < document.rows() || (next == document.rows() && document.awaitMore());
    return exists && !document.kind(next).isCloser() ? next : Document.NONE;
  }
}
