package jless.output.counts;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import jless.format.AlignedRows;
import jless.format.Bars;
import jless.format.Numbers;
import jless.json.JsonString;

/** {@link Groups} as a table for people to read, with a bar for each row's count. */
public final class GroupsReport {
  private GroupsReport() {}

  public static void write(Groups groups, Consumer<String> lines) {
    long greatest = groups.rows().stream().mapToLong(Groups.Row::count).max().orElse(0);
    List<String> headings = new ArrayList<>(groups.headings());
    if (groups.measure() == Measure.VALUES) {
      headings.add("of group");
    }
    headings.add("");
    List<List<String>> table = new ArrayList<>(List.of(headings));
    for (Groups.Row row : groups.rows()) {
      List<String> cells = new ArrayList<>(List.of(JsonString.shown(row.group())));
      String count =
          (row.accuracy() == Groups.Accuracy.PARTIAL ? "≥" : "") + Numbers.grouped(row.count());
      if (row.value() != null) {
        cells.addAll(
            List.of(
                JsonString.shown(row.value()),
                count,
                row.accuracy() == Groups.Accuracy.EXACT
                    ? Bars.share(row.count(), row.inGroup())
                    : ""));
      } else {
        cells.add(count);
        for (BigDecimal figure : row.figures()) {
          cells.add(shown(figure, headings.get(cells.size()), row.accuracy()));
        }
      }
      while (cells.size() < headings.size() - 1) {
        cells.add("");
      }
      cells.add(Bars.bar(row.count(), greatest));
      table.add(cells);
    }
    int firstFigure = headings.indexOf("count");
    AlignedRows.write(table, column -> column >= firstFigure, lines);
  }

  private static String shown(BigDecimal figure, String heading, Groups.Accuracy accuracy) {
    boolean estimated =
        accuracy == Groups.Accuracy.PARTIAL
            || (accuracy == Groups.Accuracy.SKETCHED && heading.startsWith("p"));
    return (estimated ? "≈" : "")
        + Numbers.decimal(heading.equals("mean") ? CountsReport.shortened(figure) : figure);
  }
}
