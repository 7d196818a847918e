package jless.output.counts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import jless.base.Batches;
import jless.json.PathWalker;
import jless.json.Value;
import jless.query.Sink;
import jless.query.stage.FieldWatch;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.records.RecordRule;
import jless.records.Records;
import org.jspecify.annotations.Nullable;

/**
 * Counts the values of a field, in all or for each group. All cores find the values, and one thread
 * counts them in order, so that memory does not grow with the cores and estimates never vary.
 */
public final class ValueCounter implements Sink {
  /** The driver's own thread counts its observations whenever it has this many. */
  private static final int MOST_UNCOUNTED = 4096;

  private final CountedPaths paths;
  private final @Nullable Grouping grouping;
  private final Measure measure;
  private final FieldWatch watch;
  private final GroupTable table;
  private final Finder own;

  /** The paths from each record of the present input. */
  private volatile CountedPaths inRecords;

  private volatile boolean sawValue;
  private volatile boolean sawGroup;

  public ValueCounter(Field field) {
    this(field, null, Measure.VALUES);
  }

  /** To count records, the field is the grouping's own. */
  public ValueCounter(Field field, @Nullable Grouping grouping, Measure measure) {
    this.paths = new CountedPaths(field, grouping == null ? null : grouping.field());
    this.inRecords = paths;
    this.grouping = grouping;
    this.measure = measure;
    this.sawGroup = grouping == null;
    this.watch = new FieldWatch(fields(), false);
    this.table =
        new GroupTable(
            grouping == null || measure == Measure.NUMBERS, grouping instanceof Grouping.BySpan);
    this.own = new Finder(true);
  }

  @Override
  public boolean has(Trait trait) {
    return switch (trait) {
      case RECORDS, PARALLEL -> true;
      case NEEDS_INDEXES -> fields().contains(Field.of(Field.Property.KEY));
      default -> false;
    };
  }

  @Override
  public RecordRule.Choice scope(Value first, Supplier<RecordRule.Choice> rule) {
    return paths.scope(first, rule);
  }

  @Override
  public void beginInput(Records records) {
    inRecords = paths.within(records);
  }

  @Override
  public List<Field> fields() {
    return grouping == null ? List.of(paths.field()) : List.of(paths.field(), grouping.field());
  }

  @Override
  public boolean add(InputRecord record) {
    own.add(record);
    own.countNow();
    return true;
  }

  @Override
  public Batches.Worker<InputRecord> newWorker() {
    return new Finder(false);
  }

  /** How many records it has had. */
  public long records() {
    return table.records;
  }

  /** Whether none of them had a value. */
  public boolean isEmpty() {
    return table.values == 0;
  }

  /** Where nothing was counted, the name in the records that is nearest to the field's; or null. */
  public @Nullable String nearestName() {
    return watch.nearestTo(paths.field());
  }

  /** The result of a count without groups. */
  public Counts counts() {
    return table.counts();
  }

  /** The result of a count with groups. */
  public Groups groups() {
    Grouping by = requireNonNull(grouping);
    List<String> notes = new ArrayList<>();
    if (!sawGroup) {
      String nearest = watch.nearestTo(by.field());
      notes.add(
          "no record has "
              + (by instanceof Grouping.BySpan ? "a time that can be read" : by.field())
              + (nearest == null ? "" : "; the nearest is " + nearest));
    }
    return new GroupRows(table, paths.field(), by).build(measure, notes);
  }

  /** Finds the values and their groups on one thread. */
  private final class Finder implements Batches.Worker<InputRecord> {
    private final boolean onDriversThread;
    private final ValueCache copies = new ValueCache();
    private final Consumer<InputRecord> observer = watch.newObserver();
    private final Reading ofResults = new Reading(paths);
    private Reading ofRecords = ofResults;
    private Observations found = new Observations(16);
    private long values;

    Finder(boolean onDriversThread) {
      this.onDriversThread = onDriversThread;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void add(InputRecord record) {
      if (ofRecords.whole != inRecords) {
        ofRecords = new Reading(inRecords);
      }
      long before = values;
      (record.isResult() ? ofResults : ofRecords).read(record);
      found.records++;
      if (values == before) {
        found.lacking++;
      } else if (!sawValue) {
        sawValue = true;
      }
      if (!sawValue || !sawGroup) {
        observer.accept(record);
      }
    }

    void countNow() {
      table.addAll(found);
      found.clear();
    }

    @Override
    public BooleanSupplier endBatch() {
      Observations batch = found;
      found = new Observations(batch.size + batch.size / 8 + 16);
      return () -> {
        table.addAll(batch);
        return true;
      };
    }

    /** Follows some paths in each record. */
    private final class Reading {
      private final CountedPaths whole;
      private final @Nullable FieldReader shared;
      private final FieldReader valueReader;
      private final @Nullable GroupReader groupReader;
      private final Consumer<CountedValue> inGroup = this::readValues;
      private final PathWalker.Visitor atValue = this::addValue;
      private @Nullable InputRecord holder;
      private CountedValue group = CountedValue.NULL;

      Reading(CountedPaths whole) {
        CountedPaths rest = whole.afterShared();
        this.whole = whole;
        this.shared = whole.shared().isEmpty() ? null : Field.of(whole.shared()).reader();
        this.valueReader = rest.field().reader();
        this.groupReader =
            grouping == null ? null : new GroupReader(grouping, requireNonNull(rest.by()));
      }

      void read(InputRecord record) {
        if (shared == null) {
          readGroups(record);
          return;
        }
        var _ =
            shared.forEach(
                record,
                element -> {
                  readGroups(record.part(element));
                  return true;
                });
      }

      private void readGroups(InputRecord record) {
        holder = record;
        if (groupReader == null || !groupReader.forEach(record, inGroup)) {
          readValues(CountedValue.NULL);
        } else if (!sawGroup) {
          sawGroup = true;
        }
      }

      private void readValues(CountedValue itsGroup) {
        group = itsGroup;
        if (measure == Measure.RECORDS) {
          found.add(group);
          added();
        } else {
          var _ = valueReader.forEach(requireNonNull(holder), atValue);
        }
      }

      private boolean addValue(Value value) {
        found.add(group, value, copies, measure == Measure.VALUES);
        added();
        return true;
      }

      private void added() {
        values++;
        if (onDriversThread && found.size >= MOST_UNCOUNTED) {
          countNow();
        }
      }
    }
  }
}
