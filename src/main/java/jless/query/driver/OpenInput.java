package jless.query.driver;

import static java.util.Objects.requireNonNull;

import jless.base.InputException;
import jless.base.Threads;
import jless.document.Document;
import jless.document.Index;
import jless.json.Value;
import jless.json.ValueStream;
import jless.records.RecordRule;
import jless.scan.page.Fault;
import jless.scan.page.ScanDiagnostics;
import jless.source.Input;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/** An input that is open for one pass. */
public final class OpenInput implements AutoCloseable {
  /** A pipe that has been quiet for this long has given all that it has for now. */
  private static final long QUIET_MILLIS = 200;

  private static final long POLL_MILLIS = 1;

  private final Input input;
  private final Store store;
  private final @Nullable ValueStream values;
  private final @Nullable Index index;

  private OpenInput(Input input, Store store, @Nullable ValueStream values, @Nullable Index index) {
    this.input = input;
    this.store = store;
    this.values = values;
    this.index = index;
  }

  /** An input whose values are read as they come. */
  static OpenInput streamed(Input input, Store store, ValueStream values) {
    return new OpenInput(input, store, values, null);
  }

  /** An input that has been read to its end, and whose values can be traced to their source. */
  static OpenInput indexed(Input input, Index index) {
    return new OpenInput(input, index.scan().store(), null, index);
  }

  public Input input() {
    return input;
  }

  Store store() {
    return store;
  }

  boolean isStreamed() {
    return values != null;
  }

  public ValueStream values() {
    return requireNonNull(values);
  }

  /** The notional array of its top-level values. */
  Value root() {
    return index == null
        ? values().input()
        : Value.at(Document.inBackground(index, () -> false), Document.NONE);
  }

  /**
   * To be called when the input has paused. Waits until it has either gone on, or has surely given
   * all that it has for now, and returns true for the second.
   */
  boolean awaitStandstill() {
    boolean isFile = input.isFollowed() && input.regularFile() != null;
    long size = values().readBytes();
    for (long waited = 0; store.size() <= size && !store.isComplete(); waited += POLL_MILLIS) {
      if (isFile ? input.hasCaughtUp() : waited >= QUIET_MILLIS) {
        return store.size() <= size;
      }
      Threads.sleep(POLL_MILLIS);
    }
    return false;
  }

  /** What has been found in the part that has been read. */
  record Findings(
      ScanDiagnostics diagnostics,
      @Nullable String failure,
      @Nullable String firstFault,
      @Nullable String damage,
      boolean hasValues,
      boolean isEmpty) {}

  Findings findings() {
    if (index == null) {
      ValueStream read = values();
      return new Findings(
          read.diagnostics(),
          read.failure(),
          read.firstFault(),
          read.damage(),
          read.hasValues(),
          read.isEmpty());
    }
    RuntimeException failure = index.failure();
    if (failure != null && !(failure instanceof InputException)) {
      throw failure;
    }
    ScanDiagnostics diagnostics = index.table().diagnostics();
    Value value = RecordRule.firstValue(root());
    return new Findings(
        diagnostics,
        failure == null ? null : failure.getMessage(),
        describe(diagnostics.first()),
        describe(diagnostics.damage()),
        value != null,
        index.table().rows() == 0);
  }

  private @Nullable String describe(@Nullable Fault fault) {
    return fault == null ? null : fault.describe(store);
  }

  @Override
  public void close() {
    store.close();
  }
}
