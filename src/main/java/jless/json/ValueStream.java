package jless.json;

import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.base.InputException;
import jless.document.FormatHint;
import jless.document.Pages;
import jless.document.Pass;
import jless.scan.Scan;
import jless.scan.page.Fault;
import jless.scan.page.Page;
import jless.scan.page.ScanDiagnostics;
import jless.source.Store;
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
  }

  private final Scan scan;
  private final Store store;
  private final Observer observer;
  private final Value input;
  private ScanDiagnostics diagnostics = ScanDiagnostics.NONE;
  private @Nullable String firstFault;
  private @Nullable String damage;
  private boolean sawValue;
  private boolean sawRow;
  private boolean sawEnd;
  private long pausedAt;
  private @Nullable FormatHint hint;

  /** The batches that have values of this stream, whose pages must be kept for them. */
  private @Nullable Batches<?> sharedWith;

  public ValueStream(Scan scan, Observer observer) {
    this(scan, observer, null);
  }

  /** A stream whose secrets are hidden, if a redaction is given. */
  public ValueStream(Scan scan, Observer observer, @Nullable Redaction redaction) {
    this.scan = scan;
    this.store = scan.store();
    this.observer = observer;
    Pages pages = new Pass(scan, Value.BEFORE_START, new Reader());
    this.input = Value.inputOf(redaction == null ? pages : PageRedactor.ofStream(pages, redaction));
  }

  /** The notional array of the top-level values. Release it to read a stream in bounded memory. */
  public Value input() {
    return input;
  }

  public Scan scan() {
    return scan;
  }

  /**
   * Runs a walk that adds {@link Siblings} to some batches. Their pages are kept until they are
   * delivered, and a pause in the input delivers them all. Returns false if the walk or a delivery
   * said to stop.
   */
  public boolean share(Batches<?> batches, BooleanSupplier walk) {
    Batches<?> outer = sharedWith;
    sharedWith = batches;
    try {
      return walk.getAsBoolean() && batches.drain();
    } catch (Stop _) {
      return false;
    } catch (InputException e) {
      batches.drain();
      throw e;
    } finally {
      sharedWith = outer;
    }
  }

  /**
   * Shares out a long container of this stream, which it releases. Any earlier batches must have
   * been delivered.
   */
  public boolean split(Value container, Parts parts) {
    Batches<Siblings> batches = new Batches<>(parts::newWorker, scan.cores());
    return share(
        batches,
        () -> {
          split(container, parts, batches);
          return true;
        });
  }

  private static void split(Value container, Parts parts, Batches<Siblings> batches) {
    parts.begin(container);
    for (Value child = container.release().firstChild(); child != null; child = child.next()) {
      Siblings children = Siblings.from(child);
      if (children != null) {
        var _ = batches.add(worker -> worker.add(children), children.pageOffset(), children.core());
        continue;
      }
      var _ = batches.drain();
      if (child.isContainer()) {
        split(child, parts, batches);
      } else {
        parts.add(Siblings.of(child));
      }
    }
    var _ = batches.drain();
    parts.end(container);
  }

  /** Where and what the first place is that is not JSON. */
  public @Nullable String firstFault() {
    return firstFault;
  }

  /** The first place where a document breaks off. */
  public @Nullable String damage() {
    return damage;
  }

  /** Whether there has been any JSON value, and not just text. */
  public boolean hasValues() {
    return sawValue;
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

  /** How many bytes had arrived when the input last paused. */
  public long readBytes() {
    return pausedAt;
  }

  public boolean isEmpty() {
    return !sawRow;
  }

  /**
   * An observer throws this from {@link Observer#paused} to end a walk that {@link #share} runs.
   */
  public static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Stop() {
      super(null, null, false, false);
    }
  }

  private final class Reader implements Pass.Reader {
    @Override
    public long neededOffset() {
      long needed = input.neededOffset();
      return sharedWith == null ? needed : Math.min(needed, sharedWith.oldestOffset());
    }

    @Override
    public void paused(long size) {
      pausedAt = size;
      if (sharedWith != null && !sharedWith.drain()) {
        throw new Stop();
      }
      observer.paused();
    }

    @Override
    public void reached(Page page) {
      if (!sawRow) {
        hint = FormatHint.of(page);
      }
      sawRow |= page.rows() > 0;
      sawEnd = page.ending() == Page.Ending.FINAL;
      for (int row = 0; !sawValue && row < page.rows(); row++) {
        sawValue = !page.kind(row).isText();
      }
      diagnostics = diagnostics.plus(page.diagnostics(), 0);
      if (firstFault == null
          && diagnostics.first() != null
          && (!sawEnd || store.failure() == null || hasValueAfterFault(page))) {
        firstFault = diagnostics.first().describe(store) + (hint == null ? "" : "; " + hint.text());
        observer.firstFault(firstFault);
      }
      if (damage == null && diagnostics.damage() != null) {
        damage = diagnostics.damage().describe(store);
      }
      observer.reached(page.exit().offset());
    }

    /** A fault that a top-level value follows is not due to the input's having broken off. */
    private static boolean hasValueAfterFault(Page page) {
      Fault fault = page.diagnostics().first();
      for (int row = page.rows() - 1; fault != null && row > fault.row(); row--) {
        if (page.depthCode(row) == 0 && !page.kind(row).isText()) {
          return true;
        }
      }
      return false;
    }
  }
}
