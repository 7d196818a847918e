package jless.query.table;

import java.util.List;
import java.util.Locale;
import jless.format.Characters;
import jless.json.Value;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** The ways to save a table. In none can a cell act on the program that opens the file. */
public enum TableFormat {
  /** RFC 4180. */
  CSV(".csv"),
  /** A tab, a line break or a backslash in a cell is written as an escape, as jq's @tsv does. */
  TSV(".tsv"),
  /** A table of GitHub's Markdown. */
  MARKDOWN(".md");

  /** What a spreadsheet takes for the start of a formula, also in their full-width forms. */
  private static final String FORMULA_STARTS = "=+-@＝＋－＠";

  private final String extension;

  TableFormat(String extension) {
    this.extension = extension;
  }

  /** The format that a file's name asks for, if any. */
  public static @Nullable TableFormat of(String fileName) {
    for (TableFormat format : values()) {
      if (fileName.toLowerCase(Locale.ROOT).endsWith(format.extension)) {
        return format;
      }
    }
    return null;
  }

  /** A value as a cell. An absent one is empty, and so is null where a spreadsheet will read it. */
  public String cell(@Nullable Value value) {
    if (value == null || (value.kind() == Kind.NULL && this != MARKDOWN)) {
      return "";
    }
    String text = value.text();
    return value.kind() == Kind.NUMBER && !text.endsWith("Infinity") ? text : text(text);
  }

  /** Any text as a cell. */
  public String text(String text) {
    if (this == MARKDOWN) {
      return Characters.safe(
          text.replaceAll("[\\\\|<>&*`\\[\\]~]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})", "\\\\$0")
              .replaceAll("\r\n|[\r\n]", "<br>"));
    }
    // A spreadsheet takes off the quotes round a tab-separated cell before it looks for a formula.
    String bare = (this == TSV ? text.replace('"', ' ') : text).stripLeading();
    boolean formula =
        (!bare.isEmpty() && FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0)
            || text.startsWith("\t")
            || text.startsWith("\r");
    String safe = formula ? "'" + text : text;
    if (this == TSV) {
      return Characters.safe(safe.replace("\\", "\\\\"));
    }
    // Semicolons and tabs too, as some spreadsheets split cells there.
    boolean plain = safe.chars().noneMatch(c -> "\",;\t\r\n".indexOf(c) >= 0);
    return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }

  /** A row of cells, with its line end. */
  public String row(List<String> cells) {
    return switch (this) {
      case CSV -> String.join(",", cells) + "\r\n";
      case TSV -> String.join("\t", cells) + "\n";
      case MARKDOWN -> "| " + String.join(" | ", cells) + " |\n";
    };
  }

  public String header(List<String> names) {
    String rule = this == MARKDOWN ? "|" + "---|".repeat(names.size()) + "\n" : "";
    return row(names.stream().map(this::text).toList()) + rule;
  }
}
