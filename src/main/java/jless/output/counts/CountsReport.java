package jless.output.counts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.format.Bars;
import jless.format.Numbers;
import jless.records.Field;

/** {@link Counts} as lines of text, for the viewer and for {@code jless count} alike. */
public final class CountsReport {
  public static final String ABSENT = "(absent)";

  private final Counts counts;
  private final boolean manyToARecord;
  private final long greatest;

  public CountsReport(Counts counts, Field field) {
    this.counts = counts;
    this.manyToARecord = field.path().hasWildcard();
    this.greatest =
        Math.max(absent(), counts.values().isEmpty() ? 0 : counts.values().getFirst().count());
  }

  /**
   * The count to list as {@link #ABSENT}. Where a record can have many values, the shares are of
   * those values, so the records with none are not among them.
   */
  public long absent() {
    return manyToARecord ? 0 : counts.lacking();
  }

  /** Such as "3 distinct values in 1,200 records; 7 lack it". */
  public String summary() {
    String distinct =
        counts.error() > 0
            ? "too many distinct values to count exactly"
            : Numbers.counted(counts.values().size(), "distinct value");
    boolean one = counts.lacking() == 1;
    String verb = manyToARecord ? one ? " has none" : " have none" : one ? " lacks it" : " lack it";
    String lacking = counts.lacking() == 0 ? "" : "; " + Numbers.grouped(counts.lacking()) + verb;
    return distinct + " in " + Numbers.counted(counts.records(), "record") + lacking;
  }

  /** Which figures are estimates; empty if none is. */
  public String caveat() {
    Distribution numbers = counts.numbers();
    return counts.error() == 0
        ? ""
        : "counts marked ≥ are estimates, up to "
            + Numbers.grouped(counts.error())
            + " too low, and rarer values are left out"
            + (numbers != null && numbers.estimated()
                ? "; figures marked ≈ are estimates too"
                : "");
  }

  /** The count, the share and the bar that go before a value, or before {@link #ABSENT}. */
  public String figures(long count, boolean ofAbsent) {
    String mark = counts.error() > 0 ? ofAbsent ? " " : "≥" : "";
    return figures(
        mark + Numbers.grouped(count), count, counts.total() + absent(), greatest, mark.length());
  }

  private static String figures(String shown, long count, long whole, long longest, int markWidth) {
    return alignRight(shown, Numbers.grouped(longest).length() + markWidth)
        + alignRight(Bars.share(count, whole), 8)
        + "  "
        + Bars.bar(count, longest)
        + "  ";
  }

  private static String alignRight(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }

  /** The figures of the numbers and their histogram, in at most so many lines if that is four. */
  public List<String> numberLines(int mostLines) {
    Distribution numbers = counts.numbers();
    if (numbers == null) {
      return List.of();
    }
    String mark = numbers.estimated() ? "≈" : "";
    List<String> lines = new ArrayList<>();
    lines.add(
        (numbers.count() < counts.total() ? Numbers.counted(numbers.count(), "number") + ": " : "")
            + "min "
            + Numbers.decimal(numbers.least())
            + "  max "
            + Numbers.decimal(numbers.greatest())
            + "  mean "
            + Numbers.decimal(shortened(numbers.mean())));
    lines.add(
        IntStream.of(25, 50, 75, 90, 95, 99)
            .mapToObj(p -> "p" + p + " " + mark + Numbers.decimal(numbers.percentile(p)))
            .collect(Collectors.joining("  ")));
    List<Distribution.Bin> bins = numbers.histogram(mostLines - lines.size());
    long fullest = bins.stream().mapToLong(Distribution.Bin::count).max().orElse(0);
    for (Distribution.Bin bin : bins) {
      lines.add(
          figures(
                  mark + Numbers.grouped(bin.count()),
                  bin.count(),
                  numbers.count(),
                  fullest,
                  mark.length())
              + Numbers.decimal(bin.from())
              + " to <"
              + Numbers.decimal(bin.to()));
    }
    return lines;
  }

  /** Keeps six significant digits, and all those before the point. */
  static BigDecimal shortened(BigDecimal mean) {
    return mean.round(new MathContext(Math.max(6, mean.precision() - mean.scale())));
  }

  /** What to say of counts that may be too low by so much. */
  public static String estimatedCounts(long error) {
    return "the counts are estimates, up to "
        + Numbers.grouped(error)
        + " too low, and rarer values are left out";
  }
}
