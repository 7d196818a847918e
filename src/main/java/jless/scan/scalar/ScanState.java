package jless.scan.scalar;

import jless.scan.page.Boundary;
import jless.scan.page.Boundary.Context;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Nesting;
import jless.scan.page.Quirk;
import jless.scan.page.ScanSizes;
import jless.source.yaml.Markup;

/** The progress of the scan of a page. The scalar scan and the block scan both advance it. */
public final class ScanState {
  /** The depth at which a chunk's scan starts when it does not know the real one. */
  public static final int GUESSED_DEPTH = 64;

  /** By depth, the closer that each open container needs. The entry for the top level is 0. */
  public final byte[] closers = new byte[Nesting.MAX_DEPTH + 2];

  /**
   * By depth, the closer that a chunk's scan assumed for each {@link Nesting#UNKNOWN} container.
   */
  public final byte[] guesses = new byte[GUESSED_DEPTH + 1];

  /** The end of the last row, counted from the start of the page. */
  public int position;

  public int depth;
  public Previous previous = Previous.NOTHING;
  public Context context = Context.PLAIN;

  /** The {@link Quirk} bits of the page so far. */
  public int quirks;

  /** Whether an empty container has been seen with something between its brackets. */
  public boolean sawSpacedEmpty;

  /** Whether a lenient scalar may stand at the top level, where it is usually a line of text. */
  boolean lenientScalarsAtTopLevel;

  final Dialect dialect;

  /** See {@link ScanSizes#lookback}. */
  public final int lookback;

  /** Whether the input is converted YAML, whose format {@link Markup} describes. */
  public boolean converted;

  private final boolean lenient;

  public ScanState(Dialect dialect, int lookback) {
    this.dialect = dialect;
    this.lookback = lookback;
    lenient = dialect != Dialect.STRICT;
  }

  boolean isLenient() {
    return lenient || converted;
  }

  /** Whether the dialect allows the quirk. If it does, the quirk is recorded for the page. */
  boolean allows(Quirk quirk) {
    quirks |= isLenient() ? quirk.bit() : 0;
    return isLenient();
  }

  /** Whether a scalar at the present depth may have quirks. */
  boolean takesLenientScalars() {
    return converted || (lenient && (depth > 0 || lenientScalarsAtTopLevel));
  }

  /** Like {@link #allows}, for a quirk of a scalar at the present depth. */
  boolean allowsInScalar(Quirk quirk) {
    return takesLenientScalars() && allows(quirk);
  }

  public void start(Boundary entry) {
    entry.nesting().copyTo(closers);
    position = 0;
    depth = entry.nesting().depth();
    previous = entry.previous();
    context = entry.context();
    quirks = 0;
    sawSpacedEmpty = false;
  }

  public Boundary boundary(long pageOffset) {
    return new Boundary(pageOffset + position, Nesting.of(closers, depth), previous, context);
  }
}
