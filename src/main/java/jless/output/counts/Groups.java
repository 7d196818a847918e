package jless.output.counts;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import jless.format.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A field summed up for each group, as rows.
 *
 * @param measure what the rows have; for values there is one for each value in each group
 * @param rows the largest group first, or spans in order of time
 * @param notes what is left out or estimated
 */
public record Groups(Grouping by, Measure measure, List<Row> rows, List<String> notes) {
  /** The percentiles among a row's figures. */
  static final List<Integer> PERCENTILES = List.of(50, 90, 95, 99);

  /** How far a row can be trusted. */
  public enum Accuracy {
    EXACT,
    /** Its percentiles are from a sketch. */
    SKETCHED,
    /** It may lack some of its records. */
    PARTIAL
  }

  /**
   * One row. Its group and value are minified JSON.
   *
   * @param value null unless the rows are of values
   * @param inGroup the count of its whole group
   * @param figures those that {@link #headings} names after the count; none if it had no number
   */
  public record Row(
      String group,
      @Nullable String value,
      long count,
      long inGroup,
      List<BigDecimal> figures,
      Accuracy accuracy) {}

  /** The names of a row's fields. */
  public List<String> headings() {
    if (measure != Measure.NUMBERS) {
      return measure == Measure.VALUES
          ? List.of("group", "value", "count")
          : List.of("group", "count");
    }
    List<String> headings = new ArrayList<>(List.of("group", "count", "sum", "min", "mean"));
    PERCENTILES.forEach(percent -> headings.add("p" + percent));
    headings.add("max");
    return headings;
  }

  /** The same with only the first so many groups. */
  public Groups first(long groups) {
    int end = 0;
    for (long begun = 0; end < rows.size(); end++) {
      boolean begins = end == 0 || !rows.get(end).group().equals(rows.get(end - 1).group());
      if (begins && ++begun > groups) {
        break;
      }
    }
    return new Groups(by, measure, rows.subList(0, end), notes);
  }

  /** Each row as a JSON object. If any is an estimate, each says whether it is. */
  public Stream<String> asJson() {
    boolean marksEstimates = rows.stream().anyMatch(row -> row.accuracy() != Accuracy.EXACT);
    List<String> headings = headings();
    return rows.stream()
        .map(
            row -> {
              List<String> cells = new ArrayList<>(List.of(row.group()));
              if (row.value() != null) {
                cells.add(row.value());
              }
              cells.add(Long.toString(row.count()));
              row.figures().forEach(figure -> cells.add(Numbers.decimal(figure)));
              StringJoiner json = new StringJoiner(",", "{", "}");
              for (int i = 0; i < headings.size(); i++) {
                json.add(
                    '"' + headings.get(i) + "\":" + (i < cells.size() ? cells.get(i) : "null"));
              }
              if (marksEstimates) {
                json.add("\"estimate\":" + (row.accuracy() != Accuracy.EXACT));
              }
              return json.toString();
            });
  }
}
