package jless.output.table;

import java.util.List;
import jless.format.Characters;
import jless.format.Glyphs;
import jless.json.Value;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** The ways to write a table. In none can a cell act on the program that opens the file. */
public enum TableFormat {
  /** RFC 4180. */
  CSV,
  /** A tab, a line break or a backslash in a cell is written as an escape, as jq's @tsv does. */
  TSV,
  /** A table of GitHub's Markdown. */
  MARKDOWN,
  /** Columns padded with spaces, for people to read. */
  ALIGNED;

  /**
   * An aligned column is padded to no more cells than this. A longer value pushes the rest along.
   */
  private static final int WIDEST_PADDING = 60;

  /** A value as a cell. An absent one is empty, and so is null where a spreadsheet will read it. */
  public String cell(@Nullable Value value, FormulaGuard guard) {
    if (value == null || (value.kind() == Kind.NULL && (this == CSV || this == TSV))) {
      return "";
    }
    String text = value.text();
    return value.kind() == Kind.NUMBER && !text.endsWith("Infinity") ? text : text(text, guard);
  }

  /** Any text as a cell. */
  public String text(String text, FormulaGuard guard) {
    if (this == ALIGNED) {
      return Characters.safe(text);
    }
    if (this == MARKDOWN) {
      return Characters.safe(
          text.replaceAll("[\\\\|<>&*`\\[\\]~]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})", "\\\\$0")
              .replaceAll("\r\n|[\r\n]", "<br>"));
    }
    // A spreadsheet takes off the quotes round a tab-separated cell before it looks for a formula.
    String safe = guard.apply(text, this == TSV ? text.replace('"', ' ') : text);
    if (this == TSV) {
      return Characters.safe(safe.replace("\\", "\\\\"));
    }
    // Semicolons and tabs too, as some spreadsheets split cells there.
    boolean plain = safe.chars().noneMatch(c -> "\",;\t\r\n".indexOf(c) >= 0);
    return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }

  /** A row of cells, without a line end. */
  String row(List<String> cells) {
    return switch (this) {
      // A reader takes a blank line for no row at all.
      case CSV -> cells.equals(List.of("")) ? "\"\"" : String.join(",", cells);
      case TSV -> String.join("\t", cells);
      case MARKDOWN -> "| " + String.join(" | ", cells) + " |";
      case ALIGNED -> String.join("  ", cells).stripTrailing();
    };
  }

  /** The width on a terminal that a cell asks of its aligned column. */
  static int width(String cell) {
    return Math.min(WIDEST_PADDING, Glyphs.width(Glyphs.of(cell)));
  }

  static String padded(String cell, int width, boolean onTheLeft) {
    String padding = " ".repeat(width - width(cell));
    return onTheLeft ? padding + cell : cell + padding;
  }
}
