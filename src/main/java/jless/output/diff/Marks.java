package jless.output.diff;

import java.util.ArrayList;
import java.util.List;
import jless.diff.Side;
import jless.document.Document;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.MemberFilter;
import jless.json.Step;
import jless.scan.page.DepthRange;
import jless.source.ScratchLongs;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Mark}s of a merged tree, and the rows of its changes. They grow while any thread reads
 * them.
 */
public final class Marks implements AutoCloseable {
  private static final Mark.Type[] TYPES = Mark.Type.values();

  private static final int ROW = 0;
  private static final int TYPE = 1;
  private static final int DEPTH = 2;
  private static final int SIDE_ROW = 3;
  private static final int INDEX = 4;
  private static final int OLD_INDEX = 5;
  private static final int COUNT = 6;
  private static final int STRIDE = 7;

  private final ScratchLongs fields = new ScratchLongs();
  private final ScratchLongs changeRows = new ScratchLongs();
  private final ScratchLongs secretPairRows = new ScratchLongs();
  private final Side older;
  private final Side newer;
  private volatile boolean isList;

  Marks(Side older, Side newer) {
    this.older = older;
    this.newer = newer;
  }

  /** The input that a mark's rows are from. */
  public Side sideOf(Mark mark) {
    return mark.type().isFromOld() ? older : newer;
  }

  /**
   * The path in its input of the top-level value at a row; null unless a query has chosen it as a
   * record.
   */
  public @Nullable List<Step> pathOfRecord(Document tree, long row) {
    Mark mark = at(row);
    return sideOf(mark).pathOfRecord(mark.sideRowOf(row), indexOf(tree, row));
  }

  /** Adds a mark, whose {@code end} plays no part. */
  synchronized void add(Mark mark) {
    fields.add(mark.row());
    fields.add(mark.type().ordinal());
    fields.add(mark.depth());
    fields.add(mark.sideRow());
    fields.add(mark.index());
    fields.add(mark.oldIndex());
    fields.add(mark.count());
  }

  /** Says where the unchanged values of the last mark end. */
  synchronized void endRunAt(long index) {
    long last = fields.size() - STRIDE;
    fields.set(last + COUNT, index - fields.get(last + INDEX));
  }

  synchronized void addChange(long row) {
    changeRows.add(row);
  }

  synchronized void addSecretPair(long row) {
    secretPairRows.add(row);
  }

  /** Whether a row opens an object with changes that is a secret pair in either input. */
  public synchronized boolean isSecretPair(long row) {
    long upToRow = secretPairRows.countUpTo(row, 1);
    return upToRow > 0 && secretPairRows.get(upToRow - 1) == row;
  }

  void setList() {
    isList = true;
  }

  /**
   * Whether the inputs are lists of top-level values, and neither one value each nor chosen
   * records.
   */
  public boolean isList() {
    return isList;
  }

  /** The mark that has a row of the tree. */
  public synchronized Mark at(long row) {
    long at = (fields.countUpTo(row, STRIDE) - 1) * STRIDE;
    return new Mark(
        TYPES[(int) fields.get(at + TYPE)],
        fields.get(at + ROW),
        at + STRIDE < fields.size() ? fields.get(at + STRIDE + ROW) : Long.MAX_VALUE,
        (int) fields.get(at + DEPTH),
        fields.get(at + SIDE_ROW),
        fields.get(at + INDEX),
        fields.get(at + OLD_INDEX),
        fields.get(at + COUNT));
  }

  /** How many changes there are so far. */
  public synchronized long changes() {
    return changeRows.size();
  }

  /** How many are at or before a row. */
  public synchronized long changesUpTo(long row) {
    return changeRows.countUpTo(row, 1);
  }

  /** The row of a change, counting from 1. */
  public synchronized long rowOfChange(long number) {
    return changeRows.get(number - 1);
  }

  /** Which child of its parent the value at a row is, in the input that it is from. */
  public long indexOf(Document tree, long row) {
    Mark mark = at(row);
    if (tree.depth(row) != mark.depth()) {
      return tree.indexInParent(row);
    }
    return mark.index()
        + tree.seek(mark.row(), row, Long.MAX_VALUE, DepthRange.values(mark.depth())).passed();
  }

  /** As {@link DocumentPaths#of}, in the input that the row is from. */
  public JsonPath pathOf(Document tree, long row) {
    List<Step> steps = new ArrayList<>(DocumentPaths.of(tree, row).steps());
    boolean inOld = row != Document.NONE && at(row).type().isFromOld();
    for (int depth = 0; depth < steps.size(); depth++) {
      if (steps.get(depth) instanceof Step.Index) {
        long value = tree.ancestor(row, depth);
        Mark mark = at(value);
        steps.set(
            depth,
            new Step.Index(
                inOld && mark.type().isOpener() ? mark.oldIndex() : indexOf(tree, value)));
      }
    }
    List<Step> ofRecord = steps.isEmpty() ? null : pathOfRecord(tree, tree.ancestor(row, 0));
    if (ofRecord != null) {
      steps.addAll(1, ofRecord);
    }
    return new JsonPath(steps, true);
  }

  /** Leaves out of a container what is from the old input. */
  public MemberFilter onlyNew() {
    return child ->
        at(child.row()).type().isFromOld() ? MemberFilter.Action.DROP : MemberFilter.Action.KEEP;
  }

  @Override
  public synchronized void close() {
    fields.close();
    changeRows.close();
    secretPairRows.close();
  }
}
