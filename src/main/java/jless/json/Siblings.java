package jless.json;

import java.util.function.Consumer;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import org.jspecify.annotations.Nullable;

/**
 * Values in a row that lie in one page, and so can go to another thread at the cost of one. They
 * are good for as long as the stream keeps that page, and have no parent.
 */
public final class Siblings {
  private static final long LONGEST_SHARED = 1 << 19;

  final Value first;

  /** The row of the page after their last. */
  final int end;

  private final int count;

  private Siblings(Value first, int end, int count) {
    this.first = first;
    this.end = end;
    this.count = count;
  }

  /** Just one value, which ends in its first page. */
  static Siblings of(Value value) {
    return new Siblings(value.withinPage(), value.lastRowInPage() + 1, 1);
  }

  /**
   * Just one value, copied if need be; null if it is so long that it had better be read where it
   * is.
   */
  public static @Nullable Siblings alone(Value value) {
    if (value.isInMemory()) {
      return value.page.isResident() ? of(value) : null;
    }
    return value.enter().toCloser(value.depth, value.pageOffset() + LONGEST_SHARED)
        ? of(value.detach())
        : null;
  }

  /**
   * A value and as many of the siblings after it as its page has whole, short of a very long text
   * line. It moves the value to the last of them. Null if the value is too long.
   */
  public static @Nullable Siblings from(Value value) {
    Page page = value.page;
    if (!page.isResident()) {
      return alone(value);
    }
    int piece = value.depth == 0 ? page.findKind(value.row, Kind.TEXT_PIECE) : -1;
    int limit = piece < 0 ? page.rows() : piece;
    int code = 2 * value.depth;
    int count = 0;
    int end = value.row;
    for (; end < limit && page.depthCode(end) >= code; end++) {
      count += page.depthCode(end) == code ? 1 : 0;
    }
    int last = lastStart(page, end, code, value.row);
    if (count > 0 && page.isOpener(last) && page.depthCode(end - 1) != code + 1) {
      count--;
      end = last;
      last = lastStart(page, end, code, value.row);
    }
    if (count == 0) {
      return alone(value);
    }
    Siblings siblings = new Siblings(value.withinPage(), end, count);
    value.skipInPage(last, count - 1);
    return siblings;
  }

  private static int lastStart(Page page, int end, int code, int first) {
    int row = end - 1;
    while (row > first && page.depthCode(row) != code) {
      row--;
    }
    return row;
  }

  public int count() {
    return count;
  }

  /** Where their page starts in the input. A stream must keep the input from there on. */
  public long pageOffset() {
    return first.pageOffset();
  }

  /** See {@link Page#core}. */
  public int core() {
    return first.page.core();
  }

  /** Shows them one after another, as one value that moves. */
  public void forEach(Consumer<Value> action) {
    Value value = first.copy();
    for (int left = count; left > 0; left--) {
      action.accept(value);
      if (left > 1) {
        var _ = value.next();
      }
    }
  }
}
