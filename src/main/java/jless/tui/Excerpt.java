package jless.tui;

import jless.base.UserException;
import jless.document.Document;
import jless.document.Row;
import jless.format.Characters;
import jless.format.Layout;
import jless.format.Out;
import jless.format.Printer;
import jless.query.DocumentPaths;
import jless.query.JsonPath.Notation;
import jless.scan.page.Kind;
import jless.scan.page.Page;

/** The parts of a value that can be copied or printed. */
enum Excerpt {
  PRETTY("pretty-printed value"),
  LINE("value", "value on one line"),
  STRING("string contents", "contents of a string, unescaped"),
  KEY("key"),
  PATH("path", "path, as .foo[3].bar"),
  BRACKETS("bracketed path", "path, as [\"foo\"][3][\"bar\"]"),
  QUERY("query path", "jq path for all elements, as .foo[].bar"),
  JQ("jq path", "exact jq path, as .foo[3].bar"),
  POINTER("JSON Pointer", "JSON Pointer, as /foo/3/bar");

  /** What it is called in a message. */
  final String noun;

  /** What it is called in the help. */
  final String description;

  Excerpt(String noun) {
    this(noun, noun);
  }

  Excerpt(String noun, String description) {
    this.noun = noun;
    this.description = description;
  }

  boolean isValue() {
    return this == PRETTY || this == LINE || this == STRING;
  }

  /**
   * Writes it for the value that starts at a row.
   *
   * @param bareKeys whether a key that is a name goes without quotes, as data mode shows it
   * @throws UserException if the value has no such part
   */
  void write(Document document, long number, boolean bareKeys, Out out) {
    Row row = document.row(number);
    switch (this) {
      case PRETTY, LINE -> {
        new Printer(out, this == PRETTY ? Layout.PRETTY : Layout.ONE_LINE)
            .print(document.cursor(number));
        if (this == PRETTY && row.kind().isOpener()) {
          out.newline();
        }
      }
      case STRING -> writeString(row, out);
      case KEY -> {
        if (!row.hasKey() && !row.hasPrefix()) {
          throw new UserException("The focused value has no key");
        }
        out.text(
            row.hasKey() && bareKeys && Characters.isIdentifier(row.key())
                ? row.key()
                : row.writtenKey());
      }
      case PATH -> writePath(document, number, Notation.JAVASCRIPT, out);
      case BRACKETS -> writePath(document, number, Notation.BRACKETS, out);
      case QUERY -> writePath(document, number, Notation.JQ_ALL_ELEMENTS, out);
      case JQ -> writePath(document, number, Notation.JQ, out);
      case POINTER -> writePath(document, number, Notation.POINTER, out);
    }
  }

  private static void writeString(Row row, Out out) {
    Page page = row.page();
    if (row.kind().isText()) {
      out.text(page, page.start(row.index()), page.end(row.index()));
    } else if (row.kind() == Kind.STRING) {
      out.unescaped(page.bytes(), page.start(row.index()) + 1, page.end(row.index()) - 1);
    } else {
      throw new UserException("The focused value is not a string");
    }
  }

  private static void writePath(Document document, long row, Notation notation, Out out) {
    out.text(DocumentPaths.of(document, row).rest().write(notation));
  }
}
