package jless.query.stage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import jless.base.Batches;
import jless.base.Notices;
import jless.json.Sieve;
import jless.query.Filter;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.query.Sink;
import jless.records.Field;
import jless.records.InputRecord;
import jless.records.Sources;
import jless.records.formats.Slot;
import jless.records.time.TimeWindow;
import jless.search.RecordLines;
import org.jspecify.annotations.Nullable;

/** Gives each record its verdict, and passes on those that the later stages want. */
final class FilterStage implements Sink {
  /** Before the input has ended, fewer records than this say nothing of what the others lack. */
  static final int TELLING_RECORDS = 10;

  private final Query query;
  private final Sources sources;
  private final Notices notices;
  private final @Nullable RecordLines lines;
  private final Sink sink;
  private final Sink next;
  private final boolean passesAll;
  private final boolean passesText;
  private final boolean readsLevels;
  private final boolean hasNoTests;
  private final TimeWindow window;
  private final Queue<RecordJudge> judges = new ConcurrentLinkedQueue<>();
  private final RecordJudge own;
  private final FieldWatch watch;
  private final Consumer<InputRecord> observer;
  private final FilterCounts counts = new FilterCounts();

  /**
   * Makes the stage.
   *
   * @param sink the end of the pipeline, which says what is wanted
   * @param passesAll whether the records that fail are passed on too
   */
  FilterStage(
      Query query,
      Sources sources,
      QuerySettings settings,
      Sink sink,
      Sink next,
      boolean passesAll) {
    this.query = query;
    this.sources = sources;
    this.notices = settings.notices();
    this.lines = query.filter().inLines() ? settings.logLines().apply(sources) : null;
    this.sink = sink;
    this.next = next;
    this.passesAll = passesAll;
    this.passesText = sink.has(Trait.SHOWS_TEXT);
    this.readsLevels =
        query.filter().level() != null || (sink.has(Trait.LOG) && levelKey() != null);
    this.hasNoTests = query.filter().isNone() && query.jq() == null && !readsLevels;
    this.window = new TimeWindow(query.filter().range(), doubt -> notices.add(doubt, doubt));
    this.own = newJudge();
    this.watch = new FieldWatch(own.fields(), query.filter().anyDepth());
    this.observer = watch.newObserver();
  }

  private @Nullable String levelKey() {
    return sources.recognition().keys().get(Slot.LEVEL);
  }

  private RecordJudge newJudge() {
    Filter filter = query.filter();
    boolean judgesFields = !filter.where().isEmpty() || query.jq() != null;
    RecordJudge judge = new RecordJudge(filter, window, sources, lines, readsLevels, judgesFields);
    judges.add(judge);
    return judge;
  }

  TimeWindow window() {
    return window;
  }

  /** The fields that the predicates name. */
  List<Field> testedFields() {
    return own.fields();
  }

  /**
   * A record with no time goes with the one before it, so under a range none may be passed over.
   */
  boolean hasSieve() {
    return own.hasSieve() && window.isAll();
  }

  Sieve newSieve() {
    return requireNonNull(RecordJudge.sieveOf(query.filter(), sources));
  }

  boolean hasSeenFields() {
    return watch.isSatisfied();
  }

  /** Whether the records that the sieve rules out are of no further use, even for a notice. */
  boolean maySkipRecords() {
    return hasSieve() && hasSeenFields() && (!readsLevels || counts.withLevel > 0);
  }

  /** Starts a new input, whose first lines count as in range until one has a time. */
  void restart() {
    own.above = RecordJudge.Above.NOTHING;
  }

  /**
   * Returns a test of the records in some stretch of an input. As the line before the stretch is
   * not known, a record that would go with that line fails.
   */
  Predicate<InputRecord> newProbe() {
    RecordJudge judge = newJudge();
    judge.above = new RecordJudge.Above(window.isAll(), false);
    return record -> isWanted(record, judge, _ -> {}) && !record.isText() && record.passes();
  }

  @Override
  public boolean add(InputRecord record) {
    return !isWanted(record, own, observer) || next.add(record);
  }

  private boolean isWanted(InputRecord record, RecordJudge judge, Consumer<InputRecord> watcher) {
    if (sink.takesForText(record.value())) {
      record.treatAsText();
    }
    if (hasNoTests) {
      judge.count(record);
      return passesText || !record.isText();
    }
    record.setVerdict(judge.judge(record, watcher));
    return (passesAll || record.passes()) && (passesText || !record.isText());
  }

  @Override
  public Batches.Worker<InputRecord> newWorker() {
    return new Worker();
  }

  FilterCounts counts() {
    counts.add(own.takeCounts());
    return counts;
  }

  /** Adds a notice for whatever the user chose by and the records have lacked. */
  void report(boolean sawAll) {
    watch.report(notices, sawAll);
    if (counts().records + counts.textLines < (sawAll ? 1 : TELLING_RECORDS)) {
      return;
    }
    // The level of a record that is out of range is not read.
    if (readsLevels && counts.withLevel == 0 && counts.inRange > 0 && counts.records == 0) {
      if (sawAll) {
        notices.add("no level", "no line has a level, so none is hidden for it");
      }
    } else if (readsLevels && counts.withLevel == 0 && counts.inRange > 0) {
      String key = levelKey();
      notices.add(
          "no level at " + key,
          key != null
              ? "no record has a level in the field '"
                  + key
                  + "'; see --level-key and --level-scale"
              : "no record has a level, so none is hidden for it; --level-key names the field");
    }
    if (counts.textWithOddTime > 0) {
      notices.add("odd time", "some text lines have a time that cannot be read, and are kept");
    } else if (sawAll && !window.isAll() && counts.records + counts.textWithTime == 0) {
      notices.add("no time", "no line has a time, so none is hidden for it");
    }
    if (!window.isAll() && counts.withTime < counts.records) {
      notices.add(
          "no time",
          counts.withTime == 0
              ? "no record has a time that can be read; --timestamp-key names the field"
              : "some records have no time, and go with the line before them");
    }
  }

  void abort() {
    judges.forEach(RecordJudge::abort);
  }

  /**
   * Judges a batch. Its first lines may go with the batch before, and only the first time of all
   * gives a time of day its date. Both are left for the driver's thread to judge.
   */
  private final class Worker implements Batches.Worker<InputRecord> {
    private final RecordJudge judge = newJudge();
    private final Consumer<InputRecord> watcher = watch.newObserver();
    private final Batches.Worker<InputRecord> onward = next.newWorker();
    private List<InputRecord> undecided = new ArrayList<>();
    private boolean decides;

    @Override
    public void add(InputRecord record) {
      decides = decides || judge.standsAlone(record);
      if (!decides) {
        undecided.add(record.kept());
        return;
      }
      if (isWanted(record, judge, watcher)) {
        onward.add(record);
      }
    }

    @Override
    public BooleanSupplier endBatch() {
      List<InputRecord> first = undecided;
      boolean decided = decides;
      RecordJudge.Above atEnd = judge.above;
      FilterCounts seen = judge.takeCounts();
      BooleanSupplier rest = onward.endBatch();
      undecided = new ArrayList<>();
      decides = false;
      return () -> {
        for (InputRecord record : first) {
          if (!FilterStage.this.add(record)) {
            return false;
          }
        }
        if (decided) {
          own.above = atEnd;
        }
        counts.add(seen);
        return rest.getAsBoolean();
      };
    }
  }
}
