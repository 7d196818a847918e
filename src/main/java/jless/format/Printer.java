package jless.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.document.Cursor;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Kind;
import jless.scan.page.Page;

/** Prints values as JSON, streaming, with every token as it is written. */
public final class Printer {
  // Padded, as Out copies short pieces more quickly from where it may read beyond them.
  private static final byte[] BREAK = (",\n" + " ".repeat(126)).getBytes(UTF_8);
  private static final byte[] COLON = (":" + " ".repeat(15)).getBytes(UTF_8);

  private final Out out;
  private final Layout layout;
  private final Theme theme;
  private final boolean styled;
  private int margin;

  public Printer(Out out, Layout layout, Theme theme) {
    this.out = out;
    this.layout = layout;
    this.theme = theme;
    this.styled = out.isColored();
  }

  /** A printer for output without colours. */
  public Printer(Out out, Layout layout) {
    this(out, layout, Uncolored.THEME);
  }

  /** The value at the cursor as a string. Moves the cursor past it. */
  public static String toString(Cursor cursor, Layout layout) {
    Out out = Out.inMemory();
    new Printer(out, layout).print(cursor);
    return out.toString();
  }

  /** A scalar's text, or a container minified. Moves the cursor past it. */
  public static String toText(Cursor value) {
    if (value.kind().isOpener()) {
      return toString(value, Layout.MINIFIED);
    }
    String text = value.text();
    value.next();
    return text;
  }

  /** Indents every line after the first by this many more spaces. */
  public Printer withMargin(int spaces) {
    margin = spaces;
    return this;
  }

  /**
   * Prints the value at the cursor, without its key or a final newline, and moves past it. Closers
   * that the input lacks are not made up.
   *
   * @return whether the value was whole
   */
  public boolean print(Cursor cursor) {
    int base = cursor.depth();
    Kind first = cursor.kind();
    token(cursor.page(), cursor.row());
    cursor.next();
    if (!first.isOpener()) {
      return true;
    }
    while (cursor.hasRow()) {
      Page page = cursor.page();
      int closer = page.findDepthCode(cursor.row(), 2 * base + 1);
      int end = closer < 0 ? page.rows() : closer + 1;
      rows(page, cursor.row(), end, base);
      cursor.skipRows(end - cursor.row());
      if (closer >= 0) {
        return !page.isMissing(closer);
      }
    }
    return false;
  }

  /** Prints a top-level value with its prefix, or a text line, and ends the line. */
  public void printItem(Cursor cursor) {
    Page page = cursor.page();
    int row = cursor.row();
    if (page.hasKey(row)) {
      out.paint(theme.style(Role.TEXT)).text(page, page.keyStart(row), page.keyEnd(row)).write(' ');
    }
    boolean continued = cursor.kind() == Kind.TEXT_PIECE;
    print(cursor);
    if (!continued) {
      out.newline();
    }
  }

  private void rows(Page page, int from, int to, int base) {
    boolean afterOpener =
        from == 0 ? page.entry().previous() == Previous.OPENER : page.kind(from - 1).isOpener();
    // Most output is neither styled nor guarded, and then a token is just a copy.
    byte[] bytes = styled || out.isGuarded() || !page.isResident() ? null : page.bytes();
    for (int row = from; row < to; row++) {
      if (page.isMissing(row)) {
        continue;
      }
      boolean hasKey = page.hasKey(row);
      lead(page, row, afterOpener, margin + 2 * (page.depth(row) - base));
      if (hasKey) {
        paint(Role.KEY);
        var _ =
            bytes != null
                ? out.write(bytes, page.keyStart(row), page.keyEnd(row))
                : out.text(page, page.keyStart(row), page.keyEnd(row));
        paint(Role.PUNCTUATION);
        out.write(COLON, 0, layout == Layout.MINIFIED ? 1 : 2);
      }
      if (bytes != null) {
        out.write(bytes, page.start(row), page.end(row));
      } else {
        token(page, row);
      }
      afterOpener = page.isOpener(row);
    }
  }

  /** Writes what comes between a row and the one before it. */
  private void lead(Page page, int row, boolean afterOpener, int indent) {
    paint(Role.PUNCTUATION);
    if (layout == Layout.ONE_LINE) {
      out.write(
          Layout.separator(
              afterOpener ? Previous.OPENER : Previous.VALUE, page.kind(row), 1, page.hasKey(row)));
      return;
    }
    int from = afterOpener || (page.depthCode(row) & 1) == 1 ? 1 : 0;
    if (layout == Layout.MINIFIED) {
      out.write(BREAK, from, 1);
    } else if (!styled && indent < BREAK.length - 2) {
      out.write(BREAK, from, 2 + indent);
    } else {
      out.write(BREAK, from, 1).newline().spaces(indent);
    }
  }

  private void token(Page page, int row) {
    if (styled) {
      out.paint(theme.styleOf(page, row));
    }
    out.text(page, page.start(row), page.end(row));
  }

  private void paint(Role role) {
    if (styled) {
      out.paint(theme.style(role));
    }
  }

  private static final class Uncolored {
    static final Theme THEME = Theme.standard();
  }
}
