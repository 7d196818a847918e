package jless.query.counts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import jless.json.JsonPath;
import jless.json.PathWalker;
import jless.json.RecordBatches;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** Counts the values at a path in records, on all cores. */
public final class ValueCounter {
  private final JsonPath path;
  private final Supplier<Predicate<Value>> tests;
  private final List<Part> parts = new ArrayList<>();

  /** Only the records that pass a test are counted. Each thread gets a test of its own. */
  public ValueCounter(JsonPath path, Supplier<Predicate<Value>> tests) {
    this.path = path;
    this.tests = tests;
  }

  /** What to run over the records, before asking for the {@link #result}. */
  public RecordBatches<Boolean> batches() {
    return new RecordBatches<>(this::newPart, _ -> true);
  }

  private synchronized Part newPart() {
    parts.add(new Part(new PathWalker(path.steps()), tests.get()));
    return parts.getLast();
  }

  public synchronized Counts result() {
    Part all = parts.isEmpty() ? newPart() : parts.getFirst();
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
  private static final class Part implements RecordBatches.Worker<Boolean>, PathWalker.Visitor {
    private final PathWalker walker;
    private final Predicate<Value> test;
    private final Frequencies frequencies = new Frequencies();
    private final NumberSample numbers = new NumberSample();
    private long records;
    private long total;
    private long lacking;

    Part(PathWalker walker, Predicate<Value> test) {
      this.walker = walker;
      this.test = test;
    }

    @Override
    public void add(Value record) {
      if (!record.kind().isText() && test.test(record)) {
        long before = total;
        walker.forEach(record, this);
        records++;
        lacking += total == before ? 1 : 0;
      }
    }

    @Override
    public boolean visit(Value value) {
      Frequencies.Entry entry = frequencies.add(value);
      if (Double.isFinite(entry.number)) {
        numbers.add(entry, value.row());
      }
      total++;
      return true;
    }

    @Override
    public Boolean finishBatch() {
      return true;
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
