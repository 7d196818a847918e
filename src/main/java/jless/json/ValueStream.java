package jless.json;

import jless.base.InputException;
import jless.document.LogfmtHint;
import jless.document.Pass;
import jless.document.YamlHint;
import jless.format.Out;
import jless.scan.Scan;
import jless.scan.page.Fault;
import jless.scan.page.Page;
import jless.scan.page.ScanDiagnostics;
import jless.source.Store;
import jless.source.convert.Logfmt;
import org.jspecify.annotations.Nullable;

/** The values of one pass over a store, and what was wrong with the part that has been read. */
public final class ValueStream {
  /** Hears how the pass is going. */
  public interface Observer {
    /** The input has paused, so this is the time to flush. */
    default void paused() {}

    /** The input has been read up to an offset. */
    default void reached(long offset) {}

    /** The first place that is not JSON has been reached. */
    default void firstFault(String description) {}

    /** One that flushes some output whenever the input pauses. */
    static Observer flushing(Out out) {
      return new Observer() {
        @Override
        public void paused() {
          out.flush();
        }
      };
    }
  }

  private final Store store;
  private final Observer observer;
  private final Value input;
  private ScanDiagnostics diagnostics = ScanDiagnostics.NONE;
  private @Nullable String firstFault;
  private @Nullable String damage;
  private boolean sawValue;
  private boolean sawRow;
  private boolean sawEnd;
  private boolean likeYaml;
  private boolean likeLogfmt;

  /** What is to be done before the observer hears of a pause. */
  Runnable beforePause = () -> {};

  /** The pages from this offset on are kept, wherever the input's values are. */
  long keptOffset = Long.MAX_VALUE;

  public ValueStream(Scan scan, Observer observer) {
    this.store = scan.store();
    this.observer = observer;
    this.input = Value.inputOf(new Pass(scan, Value.BEFORE_START, new Reader()));
  }

  /** The notional array of the top-level values. Release it to read a stream in bounded memory. */
  public Value input() {
    return input;
  }

  /** Where and what the first place is that is not JSON. */
  public @Nullable String firstFault() {
    return firstFault;
  }

  /** The first place where a document breaks off; if the input has no JSON, the first fault. */
  public @Nullable String damage() {
    return damage != null || sawValue ? damage : firstFault;
  }

  /** The nesting that was too deep, if the pass ended at some. */
  public @Nullable String refusal() {
    Fault fault = diagnostics.damage();
    return fault != null && fault.severity() == Fault.Severity.TOO_DEEP ? damage : null;
  }

  /** Why the input ended before its end, if the pass got that far. A bug is thrown again. */
  public @Nullable String failure() {
    RuntimeException failure = sawEnd || !sawRow ? store.failure() : null;
    if (failure != null && !(failure instanceof InputException)) {
      throw failure;
    }
    return failure == null ? null : failure.getMessage();
  }

  public ScanDiagnostics diagnostics() {
    return diagnostics;
  }

  public boolean isEmpty() {
    return !sawRow;
  }

  private final class Reader implements Pass.Reader {
    @Override
    public long neededOffset() {
      return Math.min(keptOffset, input.neededOffset());
    }

    @Override
    public void paused() {
      beforePause.run();
      observer.paused();
    }

    @Override
    public void reached(Page page) {
      likeYaml |=
          !sawRow
              && !store.isConverted()
              && page.diagnostics().first() != null
              && YamlHint.fits(page);
      likeLogfmt |= !sawRow && LogfmtHint.fits(page);
      sawRow |= page.rows() > 0;
      sawEnd = page.ending() == Page.Ending.FINAL;
      for (int row = 0; !sawValue && row < page.rows(); row++) {
        sawValue = !page.kind(row).isText();
      }
      diagnostics = diagnostics.plus(page.diagnostics(), 0);
      if (firstFault == null
          && diagnostics.first() != null
          && (!sawEnd || store.failure() == null)) {
        String hint = likeYaml ? YamlHint.TEXT : likeLogfmt ? Logfmt.HINT : null;
        firstFault = diagnostics.first().describe(store) + (hint == null ? "" : "; " + hint);
        observer.firstFault(firstFault);
      }
      if (damage == null && diagnostics.damage() != null) {
        damage = diagnostics.damage().describe(store);
      }
      observer.reached(page.exit().offset());
    }
  }
}
