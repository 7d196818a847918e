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
    /** Starts on {@code bytes[0..end)}. */
    void resetRaw(byte[] bytes, int end);

    /**
     * The first position from {@code from} on that may be part of it, or else the end. {@code from}
     * does not decrease between resets.
     */
    int nextPossible(int from);
  }

  private final Finder[] alternatives;
  private @Nullable Page page;
  private long pageOffset;
  private int asked;
  private int possible;

  /** A sieve for values that hold what one of the finders looks for. */
  public Sieve(Finder... alternatives) {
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
      for (Finder finder : alternatives) {
        finder.resetRaw(page.bytes(), page.length());
      }
    }
    asked = start;
    if (possible < start) {
      possible = Integer.MAX_VALUE;
      for (Finder finder : alternatives) {
        possible = Math.min(possible, finder.nextPossible(start));
      }
    }
    return possible < end;
  }
}
