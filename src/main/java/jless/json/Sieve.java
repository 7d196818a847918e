package jless.json;

import jless.scan.page.Page;
import jless.scan.page.RawFinder;
import org.jspecify.annotations.Nullable;

/**
 * Rules out values whose raw bytes lack something, without going through their rows. It looks ahead
 * through a whole page at a time, so it is quickest when asked in document order. For one thread.
 */
public final class Sieve implements RawFinder {
  private final RawFinder[] alternatives;
  private @Nullable Page page;
  private long pageOffset;
  private int asked;
  private int possible;

  /** A sieve for values that hold what one of the finders looks for. */
  public Sieve(RawFinder... alternatives) {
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
      resetRaw(page.bytes(), page.length(), page.escapes() == 0 && !page.hasEscapedBackslash());
    }
    asked = start;
    return nextPossible(start) < end;
  }

  @Override
  public void resetRaw(byte[] bytes, int end, boolean onlyShortEscapes) {
    possible = -1;
    for (RawFinder finder : alternatives) {
      finder.resetRaw(bytes, end, onlyShortEscapes);
    }
  }

  @Override
  public int nextPossible(int from) {
    if (possible < from) {
      possible = Integer.MAX_VALUE;
      for (RawFinder finder : alternatives) {
        possible = Math.min(possible, finder.nextPossible(from));
      }
    }
    return possible;
  }
}
