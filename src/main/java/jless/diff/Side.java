package jless.diff;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import jless.base.Cores;
import jless.base.InputException;
import jless.document.Document;
import jless.document.Index;
import jless.format.Numbers;
import jless.json.Redaction;
import jless.json.Step;
import jless.json.Value;
import jless.query.QuerySettings;
import jless.query.driver.InputLoop;
import jless.query.driver.OriginalFile;
import jless.query.driver.Trouble;
import jless.records.InputRecord;
import jless.records.Sources;
import jless.scan.Scan;
import jless.scan.page.ScanDiagnostics;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.AwaitedStore;
import jless.source.Input;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * One of the two inputs, indexed in the background. If the query chooses records, it has only
 * those.
 */
public final class Side implements AutoCloseable {
  /** An input up to this size is checked whole before any change is told. */
  private static final long CHECKED_FIRST = 16 << 20;

  /**
   * Each change has its page scanned again, so pages are small as long as that makes few of them.
   */
  private static final ScanSizes SMALL_PAGES = ScanSizes.DEFAULT.withPageSize(1 << 14);

  private static final long MOST_IN_SMALL_PAGES = 64 << 20;

  private final Input input;
  private final Store store;
  private final @Nullable ChosenRecords chosen;
  private final InputLoop loop;
  private final Queue<String> messages = new ConcurrentLinkedQueue<>();
  private final Sources sources;
  private final Dialect dialect;
  final ValueHasher hasher;

  private volatile @Nullable Index index;
  private @Nullable Document document;

  /** For other threads than the comparison's. */
  private @Nullable Document shared;

  private boolean checkedWhole;

  /**
   * Starts to read an input.
   *
   * @throws InputException if it cannot be opened; the message names it
   */
  Side(Input input, DiffRequest request, QuerySettings settings) {
    this.input = input;
    this.loop =
        new InputLoop(
            request.dialect(), request.query().redact(), InputLoop.TextUse.SHOWN, messages::add);
    this.hasher = new ValueHasher(request.ignoresOrder());
    try {
      input.check();
      input.onNotice(notice -> messages.add(input.name() + ": " + notice));
      this.chosen =
          request.query().choosesRecords()
              ? new ChosenRecords(input, request, settings, messages::add)
              : null;
      this.store = new AwaitedStore(chosen != null ? chosen.spool.store() : input.open());
    } catch (InputException e) {
      throw new InputException(input.name() + ": " + e.getMessage());
    }
    // A spool has separators of its own, which strict input may not.
    this.dialect = chosen != null ? Dialect.LOG : request.dialect();
    this.sources = new Sources(List.of(input.name()), false, settings.recognition(), null);
  }

  /** Starts the index, once there is enough input that its first page is final. */
  void startIndex(Cores cores, BooleanSupplier isCancelled) {
    var _ = store.awaitSize(chosen != null ? Long.MAX_VALUE : ScanSizes.DEFAULT.residentSize());
    if (chosen != null) {
      chosen.findParents(isCancelled);
    }
    boolean isSmall = store.isComplete() && store.size() <= MOST_IN_SMALL_PAGES;
    index =
        new Index(
            new Scan(
                store,
                dialect,
                isSmall ? SMALL_PAGES : ScanSizes.DEFAULT,
                Scan.Mode.ADAPTIVE,
                cores),
            () -> {});
    index.start();
    document = Document.inBackground(index, isCancelled);
  }

  public Input input() {
    return input;
  }

  public Store store() {
    return store;
  }

  /** For the comparison's thread. */
  public Document document() {
    return requireNonNull(document);
  }

  Value valueAt(long row) {
    return Value.at(document(), row);
  }

  InputRecord recordAt(long row) {
    return sources.recordOf(valueAt(row));
  }

  /** Whether the query chooses records. */
  public boolean isOfRecords() {
    return chosen != null;
  }

  /** Null unless it does. */
  @Nullable ChosenRecords chosen() {
    return chosen;
  }

  @Nullable Redaction redaction() {
    return loop.redaction();
  }

  /**
   * The path in the input of the top-level value at a row, which has an index among the others;
   * null unless the query chooses records. Any thread may ask.
   */
  public @Nullable List<Step> pathOfRecord(long row, long itsIndex) {
    return chosen == null ? null : chosen.pathAt(offsetOf(row), itsIndex);
  }

  private synchronized long offsetOf(long row) {
    if (shared == null) {
      shared = Document.inBackground(requireNonNull(index), () -> false);
    }
    shared.refresh();
    return shared.row(row).sourceOffset();
  }

  /** The line of the input that has a row. Any thread may ask, and it may take a while. */
  public long lineOf(long row) {
    long offset = offsetOf(row);
    return chosen == null
        ? input.lineOf(store, offset)
        : OriginalFile.lineOf(input, chosen.originAt(offset));
  }

  /**
   * Checks what has been read so far, or all of a small input.
   *
   * @throws InputException if it is broken
   */
  void check() {
    boolean isSmall = store.isComplete() && store.size() <= CHECKED_FIRST;
    ScanDiagnostics found = document().table().diagnostics();
    boolean isSuspect =
        found.damage() != null
            || (dialect == Dialect.STRICT && found.first() != null)
            || document().index().failure() != null;
    if (isSmall || isSuspect) {
      checkWhole();
    }
  }

  /** The same for all of it. */
  void checkWhole() {
    if (checkedWhole) {
      return;
    }
    Document all = document();
    all.awaitChildrenEnd(Document.NONE);
    if (chosen == null || store.failure() != null) {
      loop.report(input, all.index());
    }
    if (!Trouble.isSound(loop.troubles()) || (chosen != null && chosen.spool.hasFailed())) {
      throw new InputException(String.join("; ", messages));
    }
    checkedWhole = true;
  }

  /** Says where a line is, as an error about it starts. */
  String locate(long row) {
    return input.name()
        + (chosen == null || input.regularFile() != null
            ? ": line " + Numbers.grouped(lineOf(row))
            : "");
  }

  /** A copy of what the user should hear of it. */
  List<String> messages() {
    return new ArrayList<>(messages);
  }

  @Override
  public void close() {
    if (index != null) {
      index.close();
    }
    store.close();
    if (chosen != null) {
      chosen.close();
    }
  }
}
