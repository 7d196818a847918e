package jless.format;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Lines up rows of cells in columns, two spaces apart. */
public final class AlignedRows {
  /** A wider cell pushes the rest of its row along, rather than widen the whole column. */
  private static final int WIDEST_COLUMN = 48;

  private AlignedRows() {}

  /** Gives a line for each row. The rows have equally many cells, which are safe to show. */
  public static void write(
      List<List<String>> rows, IntPredicate alignsRight, Consumer<String> lines) {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.getFirst().size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], Math.min(WIDEST_COLUMN, width(row.get(i)))));
    }
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(Math.max(0, widths[i] - width(row.get(i))));
        line.add(alignsRight.test(i) ? padding + row.get(i) : row.get(i) + padding);
      }
      lines.accept(line.toString().stripTrailing());
    }
  }

  private static int width(String text) {
    return Glyphs.width(Glyphs.of(text));
  }
}
