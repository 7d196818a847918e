package jless.records;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.PathWalker;
import jless.json.Step;
import jless.json.Value;
import jless.records.log.LogBatches;
import org.jspecify.annotations.Nullable;

/**
 * Where the records of an input are: the values that some steps lead to from a container. Text
 * lines among the top-level values are visited with them.
 *
 * @param container the opener's row in a document, or {@link Document#NONE} for the whole input,
 *     whose children are the top-level values
 * @param lists which of those values stand for the records in them
 */
public record Records(long container, List<Step> steps, Lists lists) {
  /** Which values are lists of records, rather than records. */
  public enum Lists {
    NONE,
    /** Those that {@link LogBatches} knows. */
    BATCHES,
    ARRAYS
  }

  private static final List<Step> CHILDREN = List.of(new Step.Each());

  /** The top-level values, whatever they are. */
  public static final Records TOP_LEVEL = new Records(Document.NONE, CHILDREN, Lists.NONE);

  /** The top-level values, with each batch among them standing for the records in it. */
  public static final Records SEQUENCE = new Records(Document.NONE, CHILDREN, Lists.BATCHES);

  /** The children of the container that starts at a row. */
  public static Records childrenOf(long container) {
    return new Records(container, CHILDREN, Lists.NONE);
  }

  /** Whether they are found among the top-level values, and not along a path. */
  public boolean areTopLevel() {
    return container == Document.NONE && isChildren();
  }

  private boolean isChildren() {
    return steps.size() == 1 && steps.getFirst() instanceof Step.Each;
  }

  /** Returns a walk over them, for one thread. */
  public RecordWalker walker() {
    return new RecordWalker(this, 0);
  }

  /** Visits a document's records that do not end before a row, until the visitor returns false. */
  public boolean forEach(Document document, long fromRow, PathWalker.Visitor visitor) {
    return new RecordWalker(this, fromRow).forEach(Value.at(document, container), visitor);
  }

  /** The steps from a value that the path leads to, to the records in it; null if it is one. */
  public @Nullable List<Step> stepsInside(Value value) {
    return switch (lists) {
      case NONE -> null;
      case BATCHES -> LogBatches.stepsIn(value);
      case ARRAYS -> value.kind().isArray() ? CHILDREN : null;
    };
  }

  /**
   * The same records, starting from the deepest container that holds them all. Moving among them is
   * then quick, and a filter leaves the rows outside that container alone.
   */
  public Records narrowedIn(Document document) {
    if (container != Document.NONE || areTopLevel()) {
      return this;
    }
    List<Step> path = new ArrayList<>(steps);
    if (path.getFirst() instanceof Step.Each && !document.hasManyRoots()) {
      path.set(0, new Step.Index(0));
    }
    int fixed = fixedRun(path, 0);
    long row =
        fixed == 0
            ? Document.NONE
            : DocumentPaths.find(document, container, path.subList(0, fixed));
    if (row == Document.NONE || !document.kind(row).isOpener()) {
      return this;
    }
    if (fixed < path.size()) {
      return new Records(row, List.copyOf(path.subList(fixed, path.size())), lists);
    }
    return lists == Lists.ARRAYS && document.kind(row).isArray() ? childrenOf(row) : this;
  }

  /** The end of the run of steps without a wildcard that starts at an index. */
  private static int fixedRun(List<Step> path, int from) {
    int end = from;
    while (end < path.size() && !(path.get(end) instanceof Step.Each)) {
      end++;
    }
    return end;
  }

  /** The path that names them, as {@code --records} takes it. */
  public JsonPath path(Document document) {
    List<Step> all = new ArrayList<>(DocumentPaths.of(document, container).steps());
    all.addAll(steps);
    boolean namesTopLevelValue = all.getFirst() instanceof Step.Index && document.hasManyRoots();
    return namesTopLevelValue ? new JsonPath(all, true) : new JsonPath(all, true).rest();
  }

  /** Whether a row is their container, or inside it. */
  public boolean contain(Document document, long row) {
    return row >= container && row <= document.childrenEnd(container);
  }

  /** The one container that has them all for children; {@link Document#NONE} if there is none. */
  public long parent(Document document) {
    if (container != Document.NONE) {
      return isChildren() ? container : Document.NONE;
    }
    boolean loneArray =
        isChildren()
            && lists != Lists.NONE
            && document.rows() > 1
            && LogBatches.isArrayOfObjects(Value.at(document, 0))
            && !document.hasManyRoots();
    return loneArray ? 0 : Document.NONE;
  }

  /** Whether they are the members of one object. */
  public boolean areMembers(Document document) {
    long parent = parent(document);
    return parent != Document.NONE && document.kind(parent).isObject();
  }

  /**
   * The first row of the record or text line that holds a row; {@link Document#NONE} if none does.
   */
  public long recordAt(Document document, long row) {
    if (!contain(document, row)) {
      return Document.NONE;
    }
    if (document.kind(row).isText()) {
      return container == Document.NONE ? row : Document.NONE;
    }
    long target = follow(document, container, steps, row);
    if (target == Document.NONE || lists == Lists.NONE) {
      return target;
    }
    try {
      List<Step> inside = stepsInside(Value.at(document, target));
      return inside == null ? target : follow(document, target, inside, row);
    } catch (NotIndexedYet _) {
      return target;
    }
  }

  /**
   * Where some steps lead from a container on the way to a row; {@link Document#NONE} if off it.
   */
  private static long follow(Document document, long start, List<Step> path, long row) {
    long at = start;
    for (int done = 0; done < path.size(); ) {
      int end = Math.max(done + 1, fixedRun(path, done));
      int depth = at == Document.NONE ? 0 : document.depth(at) + 1;
      if (depth > document.depth(row)) {
        return Document.NONE;
      }
      if (path.get(done) instanceof Step.Each) {
        at = document.ancestor(row, depth);
      } else {
        at = DocumentPaths.find(document, at, path.subList(done, end));
        if (at == Document.NONE || !holds(document, at, row)) {
          return Document.NONE;
        }
      }
      done = end;
    }
    return at;
  }

  private static boolean holds(Document document, long value, long row) {
    int depth = document.depth(value);
    return depth <= document.depth(row) && document.ancestor(row, depth) == value;
  }

  /** The first row of the first record that starts at or after a row, of those that are known. */
  public long firstFrom(Document document, long row) {
    long[] found = {Document.NONE};
    try {
      forEach(
          document,
          row,
          record -> {
            if (record.row() >= row) {
              found[0] = record.row();
            }
            return found[0] == Document.NONE;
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
    boolean nextIsRecord =
        !document.kind(end + 1).isCloser() && recordAt(document, end + 1) == end + 1;
    return nextIsRecord ? end + 1 : firstFrom(document, end + 1);
  }

  /** The first row of the last record that starts before a row; or {@link Document#NONE}. */
  public long before(Document document, long row) {
    for (long at = Math.min(row, document.childrenEnd(container)) - 1; at > container; at--) {
      long record = recordAt(document, at);
      if (record != Document.NONE) {
        return record;
      }
    }
    return Document.NONE;
  }

  /** The depth at which they lie, going by the first that is not a text line. */
  public int depthIn(Document document) {
    long row = firstFrom(document, 0);
    for (int passed = 0;
        row != Document.NONE && document.kind(row).isText() && passed < 1000;
        passed++) {
      row = firstFrom(document, row + 1);
    }
    return row == Document.NONE ? 0 : document.depth(row);
  }

  // A record's own equals takes some milliseconds to link, and this one is on the way to the first
  // key.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Records records
        && records.container == container
        && records.lists == lists
        && records.steps.equals(steps);
  }

  @Override
  public int hashCode() {
    return Objects.hash(container, steps, lists);
  }
}
