package jless.query;

import java.util.List;
import jless.document.Cursor;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** Follows paths with a cursor. */
public final class Walk {
  /** The longest top-level value that {@link #endsSoon} waits to see the end of. */
  private static final long LONGEST_RECORD = 16 << 20;

  /** Is shown a value. Must move the cursor past it, unless it returns false to stop the walk. */
  public interface Visitor {
    boolean visit(Cursor cursor);
  }

  private Walk() {}

  /**
   * Visits what the steps lead to from the value at the cursor, and moves past that value.
   *
   * @param paths told of the steps taken, if it is given
   * @return false, leaving the cursor where it is, if the visitor stopped the walk
   */
  public static boolean each(
      Cursor cursor, List<Step> steps, @Nullable PathStack paths, Visitor visitor) {
    return from(cursor, steps, 0, paths, visitor);
  }

  private static boolean from(
      Cursor cursor, List<Step> steps, int done, @Nullable PathStack paths, Visitor visitor) {
    if (done == steps.size()) {
      return visitor.visit(cursor);
    }
    Kind kind = cursor.kind();
    int depth = cursor.depth();
    cursor.next();
    if (!kind.isOpener()) {
      return true;
    }
    Step step = steps.get(done).in(kind);
    for (long index = toChild(cursor, kind, step); index >= 0; ) {
      if (paths != null) {
        paths.enter(cursor, index);
      }
      if (!from(cursor, steps, done + 1, paths, visitor)) {
        return false;
      }
      if (paths != null) {
        paths.leave();
      }
      index = step instanceof Step.Each && cursor.hasValue() ? index + 1 : -1;
    }
    cursor.skipRestOf(depth);
    return true;
  }

  /** Moves from a container's first child to the step's first; returns its index, or -1. */
  private static long toChild(Cursor cursor, Kind container, Step step) {
    if (step instanceof Step.Key key) {
      while (container.isObject() && cursor.hasValue()) {
        if (key.isKeyOf(cursor)) {
          return 0;
        }
        cursor.skipValue();
      }
      return -1;
    }
    if (step instanceof Step.Index(long index)) {
      return container.isArray() ? toSibling(cursor, index) : -1;
    }
    return cursor.hasValue() ? 0 : -1;
  }

  /** Moves from the first of some siblings to the one at the index; returns where it is, or -1. */
  public static long toSibling(Cursor cursor, long index) {
    if (index >= 0) {
      return skip(cursor, index) == index && cursor.hasValue() ? index : -1;
    }
    // A scout keeps as far ahead as the index is from the end, so that one pass is enough.
    try (Cursor scout = cursor.fork()) {
      if (skip(scout, -index) < -index) {
        return -1;
      }
      long passed = 0;
      for (; scout.hasValue(); passed++) {
        scout.skipValue();
        var _ = cursor.hasRow();
        cursor.skipValue();
      }
      if (scout.hasRow() && scout.page().isMissing(scout.row())) {
        return -1; // The array breaks off, so nothing is known of its end.
      }
      return cursor.hasValue() ? passed : -1;
    }
  }

  /** Moves past up to {@code count} siblings, and returns how many there were. */
  public static long skip(Cursor cursor, long count) {
    long passed = 0;
    for (; passed < count && cursor.hasValue(); passed++) {
      cursor.skipValue();
    }
    return passed;
  }

  /**
   * Moves past the top-level value that the cursor is in, if that ends within 16 MiB of input. A
   * longer one is taken to be a whole document, with no record after it.
   */
  public static boolean endsSoon(Cursor cursor) {
    long limit = cursor.page().entry().offset() + LONGEST_RECORD;
    while (cursor.hasRow() && cursor.page().entry().offset() < limit) {
      int closer = cursor.page().findDepthCode(cursor.row(), 1);
      cursor.skipRows((closer < 0 ? cursor.page().rows() : closer + 1) - cursor.row());
      if (closer >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether more follows the top-level value at the cursor, as far as {@link #endsSoon} tells. */
  public static boolean hasSuccessor(Cursor cursor) {
    try (Cursor scout = cursor.fork()) {
      boolean container = scout.kind().isOpener();
      scout.next();
      return (!container || endsSoon(scout)) && scout.hasRow();
    }
  }

  /** The records of an input that a path applies to, and the steps to take in each. */
  public record Start(List<Step> steps, long record, boolean single) {}

  /** Moves to the top-level value that a path such as {@code input[7].a} names, if it names one. */
  public static Start start(Cursor cursor, JsonPath path) {
    if (path.fromInput()
        && !path.steps().isEmpty()
        && path.steps().getFirst() instanceof Step.Index(long index)
        && cursor.hasRow()
        && (!cursor.kind().isArray() || hasSuccessor(cursor))) {
      long record = toSibling(cursor, index);
      skip(cursor, record < 0 ? Long.MAX_VALUE : 0);
      return new Start(path.rest().steps(), record, true);
    }
    return new Start(path.steps(), 0, false);
  }
}
