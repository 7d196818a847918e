package jless.json;

import jless.scan.page.Page;
import org.jspecify.annotations.Nullable;

/**
 * Rules out values whose raw bytes lack something, without going through their rows. It looks ahead
 * through a whole page at a time, so it is quickest when asked in document order. For one thread.
 */
public final class Sieve {
  /** Finds what a value must hold, in plain JSON. */
  public interface Finder {
    /**
     * Starts on {@code bytes[0..end)}. With {@code onlyShortEscapes}, those have no escaped
     * backslash and no {@code u} escape.
     */
    void resetRaw(byte[] bytes, int end, boolean onlyShortEscapes);

    /**
     * The first position from {@code from} on that may be part of it, or else the end. {@code from}
     * does not decrease between resets.
     */
    int nextPossible(int from);
  }

  private final byte[] arrayKey;
  private final Finder[] alternatives;
  private @Nullable Page page;
  private long pageOffset;
  private int asked;
  private int possible;
  private int keyedArray;

  /**
   * A sieve for values that hold what one of the finders looks for, or an array under a UTF-8 key.
   */
  public Sieve(byte[] arrayKey, Finder... alternatives) {
    this.arrayKey = arrayKey;
    this.alternatives = alternatives;
  }

  /** False if the value certainly holds none of the alternatives. */
  @SuppressWarnings("ReferenceEquality")
  public boolean passes(Value value) {
    int end = value.page.isResident() ? value.verbatimEnd() : -1;
    if (end < 0) {
      return true;
    }
    int start = value.start();
    // A stream reuses its pages, so the object alone does not tell which one this is.
    if (value.page != page || value.page.entry().offset() != pageOffset || start < asked) {
      page = value.page;
      pageOffset = page.entry().offset();
      possible = -1;
      keyedArray = -1;
      for (Finder finder : alternatives) {
        finder.resetRaw(
            page.bytes(), page.length(), page.escapes() == 0 && !page.hasEscapedBackslash());
      }
    }
    asked = start;
    if (possible < start) {
      if (keyedArray < start) {
        keyedArray = nextKeyedArray(value.page, value.row);
      }
      possible = keyedArray;
      for (Finder finder : alternatives) {
        possible = Math.min(possible, finder.nextPossible(start));
      }
    }
    return possible < end;
  }

  /** Where the first array under the key starts, from a row on; or else the greatest int. */
  private int nextKeyedArray(Page rows, int from) {
    for (int row = rows.findArray(from); row >= 0; row = rows.findArray(row + 1)) {
      if (rows.hasKey(row)
          && JsonString.equals(
              rows.bytes(), rows.keyStart(row) + 1, rows.keyEnd(row) - 1, arrayKey)) {
        return rows.start(row);
      }
    }
    return Integer.MAX_VALUE;
  }
}
