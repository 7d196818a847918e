package jless.output.counts;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts values and sums up numbers for each group, in bounded memory. For one thread. */
final class GroupTable {
  static final int MOST_GROUPS = 20_000;
  static final int MOST_VALUES = 50_000;

  /**
   * Percentiles are exact while the groups have no more distinct numbers than this between them.
   */
  private static final int MOST_NUMBERS = 200_000;

  /**
   * The sketches that up to so many groups can afford. One would take more memory than fewer
   * distinct numbers than {@code fewestNumbers} do.
   */
  private record Sketching(int mostGroups, double relativeError, int fewestNumbers) {}

  private static final List<Sketching> SKETCHINGS =
      List.of(
          new Sketching(100, 0.001, 1024),
          new Sketching(2000, 0.01, 96),
          new Sketching(MOST_GROUPS, 0.05, 24));

  /** All that is known of one group but the counts of its values. */
  static final class Group {
    final CountedValue name;

    /** Whether it may have been forgotten for a while, and so lack some of its values. */
    final boolean partial;

    /** Null until it has had a number. */
    @Nullable NumberSummary numbers;

    long values;

    Group(CountedValue name, boolean partial) {
      this.name = name;
      this.partial = partial;
    }
  }

  /** Each group is paired with null. */
  final Frequencies<Group> groups = new Frequencies<>(MOST_GROUPS);

  final Frequencies<Void> pairs = new Frequencies<>(MOST_VALUES);

  long records;
  long lacking;
  long values;
  long numbers;
  long nulls;

  /** How many values were in the spans that there was no room for. */
  long beyondSpans;

  /** That of the coarsest sketch; 0 while there is none. */
  double relativeError;

  private final boolean sumsNumbers;
  private final boolean hasSpans;

  /** At least the {@linkplain NumberSummary#weight weight} of all groups' numbers. */
  private long weight;

  private long mostWeight = MOST_NUMBERS;

  /** Of too many spans it keeps the first, as the fullest would make a series with false gaps. */
  GroupTable(boolean sumsNumbers, boolean hasSpans) {
    this.hasSpans = hasSpans;
    this.sumsNumbers = sumsNumbers;
  }

  void addAll(Observations batch) {
    records += batch.records;
    lacking += batch.lacking;
    values += batch.size;
    for (int i = 0; i < batch.size; i++) {
      add(batch, i);
    }
  }

  private void add(Observations batch, int index) {
    if (hasSpans && !groups.hasRoomFor(batch.groups[index], CountedValue.NULL)) {
      beyondSpans++;
      return;
    }
    Frequencies.Entry<Group> entry = groups.add(batch.groups[index], CountedValue.NULL);
    if (entry.details == null) {
      entry.details = new Group(entry.group, groups.error() > 0);
    }
    Group group = entry.details;
    group.values++;
    CountedValue value = batch.values[index];
    if (value != null) {
      var _ = pairs.add(group.name, value);
    }
    if (batch.scales[index] == Observations.NO_NUMBER) {
      nulls += CountedValue.NULL.equals(value) ? 1 : 0;
    } else if (sumsNumbers) {
      addNumber(group, batch, index);
    }
  }

  private void addNumber(Group group, Observations batch, int index) {
    if (group.numbers == null) {
      group.numbers = new NumberSummary();
    }
    NumberSummary summary = group.numbers;
    int before = summary.weight();
    if (batch.scales[index] == Observations.LONG_NUMBER) {
      summary.add(batch.longNumbers.get((int) batch.digits[index]));
    } else {
      summary.add(batch.digits[index], batch.scales[index]);
    }
    numbers++;
    weight += summary.weight() - before;
    if (weight > mostWeight) {
      sketchHeaviest();
    }
  }

  /** Small groups stay exact for as long as they can. */
  private void sketchHeaviest() {
    List<NumberSummary> summaries =
        groups()
            .map(group -> group.numbers)
            .filter(Objects::nonNull)
            .sorted(Comparator.comparingInt(summary -> -summary.weight()))
            .toList();
    weight = summaries.stream().mapToLong(NumberSummary::weight).sum();
    boolean isFull = weight > MOST_NUMBERS;
    Sketching sketching =
        SKETCHINGS.stream()
            .filter(each -> summaries.size() <= each.mostGroups())
            .findFirst()
            .orElseThrow();
    for (NumberSummary summary : summaries) {
      if (isFull
          && weight > MOST_NUMBERS * 3 / 4
          && summary.weight() >= sketching.fewestNumbers()) {
        weight -= summary.weight();
        summary.estimate(sketching.relativeError());
        relativeError = Math.max(relativeError, sketching.relativeError());
      }
    }
    mostWeight = Math.max(MOST_NUMBERS, weight + MOST_NUMBERS / 4);
  }

  /** In no particular order. */
  Stream<Group> groups() {
    return groups.entries().stream().map(entry -> requireNonNull(entry.details));
  }

  /** The counts of a table that has had just one group. */
  Counts counts() {
    List<Counts.Count> counted =
        pairs.entries().stream()
            .sorted()
            .sorted(Comparator.comparingLong(entry -> -entry.count))
            .map(entry -> new Counts.Count(entry.value.json(), entry.count))
            .toList();
    Distribution distribution =
        groups()
            .findAny()
            .map(group -> group.numbers)
            .map(NumberSummary::distribution)
            .orElse(null);
    return new Counts(counted, records, values, lacking, pairs.error(), distribution);
  }
}
