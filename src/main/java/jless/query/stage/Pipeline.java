package jless.query.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import jless.base.Batches;
import jless.base.Notices;
import jless.json.Parts;
import jless.json.Sieve;
import jless.json.Value;
import jless.query.ContextLines;
import jless.query.Filter;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.query.Sink;
import jless.records.Field;
import jless.records.InputRecord;
import jless.records.Projections;
import jless.records.Sources;
import jless.records.time.TimeWindow;
import jless.scan.page.Projection;
import org.jspecify.annotations.Nullable;

/**
 * The stages of a query, from the filter to the sink. A driver gives it records, one by one or
 * through its workers. For the driver's thread, but for {@link #abort}.
 */
public final class Pipeline implements AutoCloseable {
  private final Query query;
  private final ContextLines context;
  private final Notices notices;
  private final Sink sink;
  private final FilterStage filter;
  private final FieldWatch watch;
  private final @Nullable TailStage tail;
  private final @Nullable SortStage sort;

  /**
   * Builds the stages, from the last to the first.
   *
   * @throws UserException if a predicate or the jq program is wrong
   */
  public Pipeline(
      Query query, ContextLines context, Sources sources, QuerySettings settings, Sink sink) {
    this.query = query;
    this.context = context;
    this.notices = settings.notices();
    this.sink = sink;
    boolean passesAll = !context.isNone() || sink.has(Sink.Trait.SEES_REJECTED);

    Sink next = sink;
    if (query.take() != Query.ALL || !context.isNone()) {
      next = new TakeStage(query.take(), context, sink.has(Sink.Trait.LOG), next);
    }
    if (!query.columns().isEmpty() && !sink.has(Sink.Trait.TAKES_COLUMNS)) {
      next = new ColumnStage(query.columns(), next);
    }
    this.sort =
        query.sort() == null ? null : new SortStage(query.sort(), query.take(), sources, next);
    if (sort != null) {
      next = sort;
    }
    this.watch = new FieldWatch(laterFields(), false);
    if (!watch.isSatisfied()) {
      next = watch.before(next);
    }
    if (query.jq() != null) {
      next = new JqStage(query.jq(), settings, passesAll, next);
    }
    this.tail =
        query.tail() == Query.ALL
            ? null
            : new TailStage(
                query.tail(),
                query.filter().level() != null && sink.has(Sink.Trait.LOG),
                sources,
                next);
    if (tail != null) {
      next = tail;
    }
    this.filter = new FilterStage(query, sources, settings, sink, next, passesAll);
  }

  /**
   * Checks a query's predicates and program.
   *
   * @throws UserException if one is wrong
   */
  public static void check(Query query, QuerySettings settings) {
    if (!query.filter().where().isEmpty() || query.jq() != null) {
      Sources none = new Sources(List.of(""), false, settings.recognition(), null);
      new Pipeline(query, ContextLines.NONE, none, settings, _ -> true).close();
    }
  }

  private List<Field> laterFields() {
    List<Field> fields = new ArrayList<>(query.columns());
    if (query.sort() != null) {
      fields.addFirst(query.sort().field());
    }
    return fields;
  }

  /** Whether any part of the work asks which of its parent's children a record is. */
  public boolean needsIndexes() {
    Field key = Field.of(Field.Property.KEY);
    return sink.has(Sink.Trait.NEEDS_INDEXES)
        || filter.testedFields().contains(key)
        || laterFields().contains(key);
  }

  /** Whether the records' numbers are used, if only to name one in an error. */
  public boolean needsNumbers() {
    return needsIndexes() || query.jq() != null;
  }

  /**
   * Whether the work is worth sharing among the cores, and none of it depends on earlier records.
   */
  public boolean isParallel() {
    boolean stopsEarly = query.take() != Query.ALL && sort == null && tail == null;
    if (stopsEarly || !context.isNone()) {
      return false;
    }
    return !query.filter().isNone()
        || query.jq() != null
        || !laterFields().isEmpty()
        || sink.has(Sink.Trait.PARALLEL);
  }

  /** False if the sink, to which the records go straight, would surely make nothing of a value. */
  public boolean mayWant(Value value) {
    return query.choosesRecords() || sink.mayWant(value);
  }

  /** See {@link Sink#partsOf}. */
  public @Nullable Parts partsOf(InputRecord record) {
    return query.choosesRecords() ? null : sink.partsOf(record);
  }

  /**
   * Makes a sieve for the raw bytes of the records that matter; null if there is none, or not yet.
   */
  public @Nullable Supplier<Sieve> sieves() {
    boolean needsAll =
        !context.isNone()
            || sink.has(Sink.Trait.SEES_REJECTED)
            || sink.has(Sink.Trait.NEEDS_UNMATCHED);
    if (needsAll || !query.redact().isEmpty()) {
      return null;
    }
    if (!query.choosesRecords()) {
      return sink.sieves();
    }
    return filter.maySkipRecords() ? filter::newSieve : null;
  }

  /**
   * Whether the {@linkplain #newSieve sieve} may rule out text lines too. Under a level it may not,
   * as a text line goes with the one above.
   */
  public boolean canRuleOutPages() {
    return filter.hasSieve() && query.filter().level() == null;
  }

  /** Whether some record has had each field that the filter names. Any thread may ask. */
  public boolean hasSeenFields() {
    return filter.hasSeenFields();
  }

  public Sieve newSieve() {
    return filter.newSieve();
  }

  /** The members of a record that are read at all; null if any may be. */
  public @Nullable Projection projection() {
    Filter tests = query.filter();
    boolean readsAll =
        !query.redact().isEmpty()
            || query.jq() != null
            || !tests.withWhere(List.of()).isNone()
            || tests.anyDepth()
            || !context.isNone();
    if (readsAll || sink.has(Sink.Trait.LOG)) {
      return null;
    }
    List<Field> fields = new ArrayList<>(filter.testedFields());
    if (query.sort() != null) {
      fields.add(query.sort().field()); // The sort passes on a copy of each record's bytes.
    } else {
      fields.addAll(query.columns().isEmpty() ? sink.fields() : query.columns());
    }
    return Projections.of(fields);
  }

  /** The range of time, which takes its date from the first time that it is shown. */
  public TimeWindow window() {
    return filter.window();
  }

  /**
   * Returns a test, for one stretch of an input, that passes only records which the filter would.
   */
  public Predicate<InputRecord> newProbe() {
    return filter.newProbe();
  }

  public void beginInput() {
    filter.restart();
  }

  /** Takes the next record, and returns whether more are wanted. */
  public boolean add(InputRecord record) {
    return filter.add(record);
  }

  public Batches.Worker<InputRecord> newWorker() {
    return filter.newWorker();
  }

  /** Whether it is holding records back until the input has been read as far as it goes. */
  public boolean awaitsEnd() {
    return tail != null && tail.isHolding();
  }

  /** Hears that a followed input has been read to its present end; returns whether to go on. */
  public boolean catchUp() {
    return tail == null || tail.release();
  }

  /** Adds a notice for whatever the query names and the records have lacked. */
  public void report(boolean sawAll) {
    filter.report(sawAll);
    boolean sawSome =
        !query.filter().isNone() || tail != null || (sort == null && query.take() != Query.ALL);
    watch.report(notices, sawAll, sawSome ? "chosen record" : "record");
  }

  /** Passes on all that was held back, and finishes the sink. */
  public void finish() {
    if (catchUp() && sort != null) {
      sort.release(notices);
    }
    sink.finish();
    report(true);
  }

  public FilterCounts counts() {
    return filter.counts();
  }

  /** Stops any match that is running, from another thread. */
  public void abort() {
    filter.abort();
  }

  @Override
  public void close() {
    if (tail != null) {
      tail.close();
    }
    if (sort != null) {
      sort.close();
    }
  }
}
