package jless.view;

import java.util.List;
import jless.base.Utf8;
import jless.document.JsonString;
import jless.document.Row;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Glyphs.Spelling;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import org.jspecify.annotations.Nullable;

/**
 * The text of a row that can be cut short, scrolled and wrapped: a scalar, a text line or a log
 * line. Positions are in {@code page}.
 *
 * @param quotes 1 if it has a quote at each end, which truncation keeps; otherwise 0
 */
record Body(Page page, int from, int to, Spelling spelling, int quotes, @Nullable LogLine logLine) {
  static Body of(Row row) {
    boolean string = row.kind() == Kind.STRING;
    Page page = row.page();
    return new Body(
        page,
        page.start(row.index()),
        page.end(row.index()),
        string ? Spelling.JSON : Spelling.PLAIN,
        string ? 1 : 0,
        null);
  }

  static Body of(LogLine line) {
    return new Body(line.text(), 0, line.text().length(), Spelling.PLAIN, 0, line);
  }

  int innerFrom() {
    return from + quotes;
  }

  int innerTo() {
    return to - quotes;
  }

  /** The glyphs from a position between the quotes on, until they are over {@code cells} wide. */
  List<Glyph> glyphsFrom(int position, int cells) {
    int start = characterStart(position);
    List<Glyph> glyphs = Glyphs.from(page, start, innerTo(), spelling, cells + 1);
    // An escape such as \n is two glyphs, and the view may start at its second.
    return start < position && !glyphs.isEmpty() ? glyphs.subList(1, glyphs.size()) : glyphs;
  }

  /** The glyphs before a position between the quotes, back until they are over {@code cells}. */
  List<Glyph> glyphsBefore(int position, int cells) {
    return Glyphs.before(page, innerFrom(), position, spelling, cells);
  }

  int characterStart(int position) {
    if (spelling != Spelling.PLAIN) {
      return JsonString.characterStart(page, from, position, to);
    }
    int start = position;
    while (start > Math.max(from, position - 3)
        && start < to
        && Utf8.isContinuation(page.copy(start, start + 1)[0])) {
      start--;
    }
    return start;
  }

  Spelling wrappedSpelling() {
    return spelling == Spelling.JSON ? Spelling.WRAPPED : spelling;
  }
}
