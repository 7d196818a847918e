package jless.json;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.LongStream;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Decides which values are the records. Filters, log mode, {@code :write} and the subcommands all
 * ask here, so that they agree.
 *
 * <p>The records of a whole input are its top-level values and text lines, except that an array
 * which starts with an object stands for its elements, and one of {@link RecordArrays}' objects for
 * the records in it. Otherwise they are one container's children.
 *
 * @param container that container's opener, or {@link Document#NONE} for the whole input
 */
public record Records(long container) {
  public static final Records OF_INPUT = new Records(Document.NONE);

  private static final int MOST_ANCESTORS = 100;
  private static final List<Step> CHILDREN = List.of(new Step.Each());

  /**
   * The records that the user means while a row has the focus, and a filter is on {@code present}:
   * a list at the focus, or else one round it, or else the one list in a wrapper round it.
   */
  public static Records around(Document document, long row, @Nullable Records present) {
    long focus = document.valueStart(row);
    boolean isElement =
        !document.row(focus).hasKey() && (document.depth(focus) > 0 || document.hasManyRoots());
    boolean inPresent = present != null && present.contain(document, focus);
    if (startsWithObject(document, focus)) {
      return childrenOf(document, focus);
    }
    if (inPresent) {
      return requireNonNull(present);
    }
    if (RecordArrays.stepsIn(document, document.ancestor(focus, 0)) != null) {
      return OF_INPUT;
    }
    if (!isElement && isMap(document, focus) && !isMap(document, document.parent(focus))) {
      return new Records(focus);
    }
    if (document.hasManyRoots() && !document.kind(document.child(Document.NONE, 1)).isText()) {
      return OF_INPUT;
    }
    List<Long> outwards =
        LongStream.iterate(focus, at -> at != Document.NONE, document::parent)
            .limit(MOST_ANCESTORS)
            .boxed()
            .toList();
    for (long at : outwards) {
      if (startsWithObject(document, at)) {
        return childrenOf(document, at);
      }
    }
    for (long at : outwards) {
      if (document.kind(at) == Kind.ARRAY
          || (isMap(document, at) && (at != focus || !isMap(document, document.parent(at))))) {
        return new Records(at);
      }
    }
    for (long at : outwards) {
      List<Step> steps = RecordLists.stepsToOnlyList(Value.at(document, at));
      if (steps != null) {
        return new Records(DocumentPaths.find(document, at, steps));
      }
    }
    return OF_INPUT;
  }

  private static boolean isMap(Document document, long row) {
    return row != Document.NONE
        && row + 2 < document.rows()
        && RecordLists.isMap(Value.at(document, row));
  }

  /** The first row of the first record that starts at or after a row, of those that are known. */
  public long firstFrom(Document document, long row) {
    long[] found = {Document.NONE};
    try {
      forEach(
          document,
          row,
          record -> {
            found[0] = record.row() >= row ? record.row() : Document.NONE;
            return record.row() < row;
          });
    } catch (NotIndexedYet _) {
      // No further record is known yet.
    }
    return found[0];
  }

  /** The first row of the record after one, of those that are known; or {@link Document#NONE}. */
  public long after(Document document, long record) {
    long end = document.valueEnd(record);
    if (end == Document.NONE || end + 1 == document.rows()) {
      return Document.NONE;
    }
    boolean sibling =
        !document.kind(end + 1).isCloser()
            && (document.depth(record) > 0 || recordAt(document, end + 1) == end + 1);
    return sibling ? end + 1 : firstFrom(document, end + 1);
  }

  /** The first row of the last record that starts before a row; or {@link Document#NONE}. */
  public long before(Document document, long row) {
    int depth = row < document.rows() ? document.depth(row) : 0;
    if (depth > 0 && document.depth(row - 1) == depth && recordAt(document, row) == row) {
      return document.valueStart(row - 1);
    }
    for (long at = Math.min(row, document.childrenEnd(container)) - 1; at > container; at--) {
      long record = recordAt(document, at);
      if (record != Document.NONE) {
        return record;
      }
    }
    return Document.NONE;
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
    return walker(CHILDREN, fromRow)
        .forEach(
            scope,
            child -> {
              List<Step> steps = container == Document.NONE ? stepsToRecords(child) : null;
              return steps == null
                  ? visitor.visit(child)
                  : walker(steps, fromRow).forEach(child, visitor);
            });
  }

  private static PathWalker walker(List<Step> steps, long fromRow) {
    return new PathWalker(steps).releasing().from(fromRow);
  }

  /** The steps from a top-level value to the records that it stands for; null if it is one. */
  private static @Nullable List<Step> stepsToRecords(Value top) {
    return holdsRecords(top) ? CHILDREN : RecordArrays.stepsIn(top);
  }

  /** The first row of the record that holds a row; {@link Document#NONE} if none does. */
  public long recordAt(Document document, long row) {
    List<Step> steps =
        container == Document.NONE
            ? RecordArrays.stepsIn(document, document.ancestor(row, 0))
            : null;
    if (steps != null) {
      return RecordArrays.recordAt(document, row, steps);
    }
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
    List<Step> steps = RecordArrays.stepsIn(document, 0);
    if (steps != null) {
      return steps.size();
    }
    long second = document.child(Document.NONE, 1);
    return startsWithObject(document, 0)
            && (second == Document.NONE || document.kind(second).isArray())
        ? 1
        : 0;
  }
}
