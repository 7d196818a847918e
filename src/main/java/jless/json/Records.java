package jless.json;

import java.util.List;
import jless.document.Document;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Decides which values are the records. Filters, log mode, {@code :write} and the subcommands all
 * ask here, so that they agree.
 *
 * <p>The records of a whole input are its top-level values and text lines, except that an array
 * which starts with an object stands for its elements. Otherwise they are one container's children.
 *
 * @param container that container's opener, or {@link Document#NONE} for the whole input
 */
public record Records(long container) {
  public static final Records OF_INPUT = new Records(Document.NONE);

  private static final List<Step> CHILDREN = List.of(new Step.Each());

  /**
   * The records that the user means while a row has the focus, and a filter is on {@code present}.
   */
  public static Records around(Document document, long row, @Nullable Records present) {
    long focus = document.valueStart(row);
    if (startsWithObject(document, focus)) {
      return childrenOf(document, focus);
    }
    if (present != null && present.contain(document, focus)) {
      return present;
    }
    if (document.hasManyRoots() && !document.kind(document.child(Document.NONE, 1)).isText()) {
      return OF_INPUT;
    }
    long nearest = Document.NONE;
    for (long at = focus; at != Document.NONE; at = document.parent(at)) {
      if (startsWithObject(document, at)) {
        return childrenOf(document, at);
      }
      nearest = nearest == Document.NONE && document.kind(at) == Kind.ARRAY ? at : nearest;
    }
    return new Records(nearest);
  }

  private static Records childrenOf(Document document, long arrayOfObjects) {
    return document.depth(arrayOfObjects) == 0 ? OF_INPUT : new Records(arrayOfObjects);
  }

  private static boolean startsWithObject(Document document, long row) {
    return row + 1 < document.rows() && holdsRecords(Value.at(document, row));
  }

  /** Whether a value is an array of records, rather than one record. */
  public static boolean holdsRecords(Value value) {
    Value first = value.kind() == Kind.ARRAY ? value.firstChild() : null;
    return first != null && first.kind().isObject();
  }

  /** Whether an object is a whole input that only wraps its records, as {"users": [{…}]} does. */
  public static boolean isWrapper(Value object) {
    return object.depth() == 0
        && object.index() == 0
        && hasObjectElement(object.copy())
        && !object.hasSuccessor();
  }

  private static boolean hasObjectElement(Value container) {
    for (Value child = container.firstChild(); child != null; child = child.next()) {
      if ((child.kind().isObject() && !child.hasKey()) || hasObjectElement(child)) {
        return true;
      }
    }
    return false;
  }

  /** Visits the records of a stream's input once each; returns false if the visitor stopped. */
  public static boolean forEach(Value input, PathWalker.Visitor visitor) {
    return OF_INPUT.forEach(input, 0, visitor);
  }

  /** Visits a document's records that do not end before a row, until the visitor returns false. */
  public boolean forEach(Document document, long fromRow, PathWalker.Visitor visitor) {
    return forEach(Value.at(document, container), fromRow, visitor);
  }

  private boolean forEach(Value scope, long fromRow, PathWalker.Visitor visitor) {
    PathWalker children = new PathWalker(CHILDREN).releasing().from(fromRow);
    return children.forEach(
        scope,
        child ->
            container == Document.NONE && holdsRecords(child)
                ? children.forEach(child, visitor)
                : visitor.visit(child));
  }

  /** The first row of the record that holds a row; {@link Document#NONE} if none does. */
  public long recordAt(Document document, long row) {
    boolean inArray =
        container == Document.NONE && startsWithObject(document, document.ancestor(row, 0));
    int depth = container != Document.NONE ? document.depth(container) + 1 : inArray ? 1 : 0;
    return contain(document, row) && document.depth(row) >= depth
        ? document.ancestor(row, depth)
        : Document.NONE;
  }

  /** Whether a row is their container, or inside it. */
  public boolean contain(Document document, long row) {
    return row >= container && row <= document.childrenEnd(container);
  }

  /** The one container that has them all for children; {@link Document#NONE} if there is none. */
  public long parent(Document document) {
    return container == Document.NONE && startsWithObject(document, 0) && !document.hasManyRoots()
        ? 0
        : container;
  }

  /** The depth at which an input's records lie, going by its first two values. */
  public static int depthIn(Document document) {
    long second = document.child(Document.NONE, 1);
    return startsWithObject(document, 0)
            && (second == Document.NONE || document.kind(second).isArray())
        ? 1
        : 0;
  }
}
