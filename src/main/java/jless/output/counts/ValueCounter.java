package jless.output.counts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import jless.base.Batches;
import jless.json.JsonPath;
import jless.json.PathWalker;
import jless.json.Step;
import jless.json.Value;
import jless.query.Sink;
import jless.query.stage.FieldWatch;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.records.RecordRule;
import jless.records.Records;
import org.jspecify.annotations.Nullable;

/** Counts the values of a field, on all cores. */
public final class ValueCounter implements Sink {
  private final Field field;
  private final List<Part> parts = new ArrayList<>();
  private final FieldWatch watch;
  private final Part own;

  /** Whether the field's path starts at the top-level value, and goes through the records. */
  private volatile boolean passesThroughRecords;

  public ValueCounter(Field field) {
    this.field = field;
    this.watch = new FieldWatch(List.of(field), false);
    this.own = newPart();
  }

  @Override
  public boolean has(Trait trait) {
    return switch (trait) {
      case RECORDS, PARALLEL -> true;
      case NEEDS_INDEXES -> field.property() == Field.Property.KEY;
      default -> false;
    };
  }

  /**
   * A path starts at each record. But one that leads somewhere from a lone value starts there, if
   * it has a wildcard or the first record lacks it.
   */
  @Override
  public RecordRule.Choice scope(Value first, Supplier<RecordRule.Choice> rule) {
    RecordRule.Choice top = RecordRule.Choice.of(Records.TOP_LEVEL);
    List<Step> steps = field.steps();
    if (first.kind().isArray() && !steps.isEmpty() && steps.getFirst() instanceof Step.Each) {
      return top;
    }
    RecordRule.Choice found = rule.get();
    JsonPath list = found.guess();
    if (list == null || steps.isEmpty()) {
      return found;
    }
    Value record = new PathWalker(list.steps()).first(first.copy());
    PathWalker path = new PathWalker(steps);
    boolean fitsRecords =
        !field.path().hasWildcard() && record != null && path.first(record) != null;
    return !fitsRecords && path.first(first.copy()) != null ? top : found;
  }

  /** So that {@code .users[].role} counts the same under a filter on the users. */
  @Override
  public void beginInput(Records records) {
    List<Step> toRecords = records.steps().subList(1, records.steps().size());
    List<Step> steps = field.steps();
    int wildcard = steps.indexOf(new Step.Each());
    passesThroughRecords =
        wildcard >= 0
            && (steps.subList(0, wildcard + 1).equals(toRecords)
                || (records.lists() == Records.Lists.ARRAYS
                    && steps.subList(0, wildcard).equals(toRecords)));
  }

  @Override
  public List<Field> fields() {
    return List.of(field);
  }

  @Override
  public boolean add(InputRecord record) {
    own.add(record);
    return true;
  }

  @Override
  public Batches.Worker<InputRecord> newWorker() {
    return newPart();
  }

  private synchronized Part newPart() {
    parts.add(new Part());
    return parts.getLast();
  }

  /** Where nothing was counted, the name in the records that is nearest to the field's; or null. */
  public @Nullable String nearestName() {
    return watch.nearestTo(field);
  }

  public synchronized Counts result() {
    Part all = parts.getFirst();
    while (parts.size() > 1) {
      all.addAll(parts.removeLast());
    }
    List<Frequencies.Entry> entries = all.frequencies.sorted();
    List<Counts.Count> values =
        entries.stream()
            .sorted(Comparator.comparingLong(entry -> -entry.count))
            .map(entry -> new Counts.Count(text(entry), entry.count))
            .toList();
    long error = all.frequencies.error();
    return new Counts(
        values,
        all.records,
        all.total,
        all.lacking,
        error,
        distribution(all.numbers, error == 0 ? entries : null));
  }

  /** Takes its points from the counts if those are exact, and else from the sample. */
  private static @Nullable Distribution distribution(
      NumberSample numbers, @Nullable List<Frequencies.Entry> exact) {
    if (numbers.least == null || numbers.greatest == null) {
      return null;
    }
    List<Distribution.Point> points = new ArrayList<>();
    if (exact != null) {
      exact.stream()
          .filter(entry -> Double.isFinite(entry.number))
          .forEach(
              entry ->
                  points.add(
                      new Distribution.Point(entry.number, text(entry), (double) entry.count)));
    } else {
      double[] sample = numbers.sorted();
      for (double value : sample) {
        points.add(
            new Distribution.Point(
                value,
                CountsReport.decimal(BigDecimal.valueOf(value)),
                (double) numbers.count / sample.length));
      }
    }
    return new Distribution(
        numbers.count,
        text(numbers.least),
        text(numbers.greatest),
        numbers.sum / numbers.count,
        points,
        exact == null && !numbers.isWhole());
  }

  private static String text(Frequencies.Entry entry) {
    return new String(entry.json, UTF_8);
  }

  /** What one thread has counted. */
  private final class Part implements Batches.Worker<InputRecord>, PathWalker.Visitor {
    private final FieldReader reader = field.reader();
    private final FieldReader afterWildcard = afterWildcard().reader();
    private final Frequencies frequencies = new Frequencies();
    private final NumberSample numbers = new NumberSample();
    private final Consumer<InputRecord> observer = watch.newObserver();
    private long records;
    private long total;
    private long lacking;

    /** Grows from each value to the next, whichever thread counts them. */
    private long position;

    /** Differs from value to value, and decides which are sampled. */
    private long address;

    private Field afterWildcard() {
      List<Step> steps = field.steps();
      return Field.of(steps.subList(steps.indexOf(new Step.Each()) + 1, steps.size()));
    }

    @Override
    public void add(InputRecord record) {
      long before = total;
      position = record.sequence();
      address = record.address();
      boolean isInside = passesThroughRecords && !record.isResult();
      (isInside ? afterWildcard : reader).forEach(record, this);
      records++;
      if (total == before) {
        lacking++;
      }
      if (total == 0) {
        observer.accept(record);
      }
    }

    @Override
    public boolean visit(Value value) {
      Frequencies.Entry entry = frequencies.add(value, position);
      if (Double.isFinite(entry.number)) {
        numbers.add(entry, address);
      }
      position++;
      address++;
      total++;
      return true;
    }

    @Override
    public BooleanSupplier endBatch() {
      return () -> true;
    }

    void addAll(Part other) {
      frequencies.addAll(other.frequencies);
      numbers.addAll(other.numbers);
      records += other.records;
      total += other.total;
      lacking += other.lacking;
    }
  }
}
