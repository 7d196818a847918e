package jless.view;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import jless.document.Row;
import jless.format.Characters;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Glyphs.Spelling;
import jless.scan.page.Page;

/** A key or a record's prefix as it is shown. */
final class Label {
  private static final int LONGEST_BARE_KEY = 256;

  private Label() {}

  /** Its glyphs, until they are over {@code cells}; with {@code bare}, no quotes round a name. */
  static List<Glyph> of(Row row, boolean bare, int cells) {
    Page page = row.page();
    int from = page.keyStart(row.index());
    int to = page.keyEnd(row.index());
    int quotes = bare && isBare(row) ? 1 : 0;
    return Glyphs.from(
        page, from + quotes, to - quotes, row.hasKey() ? Spelling.JSON : Spelling.PLAIN, cells);
  }

  static boolean isBare(Row row) {
    int from = row.page().keyStart(row.index());
    int to = row.page().keyEnd(row.index());
    return row.hasKey()
        && to - from <= LONGEST_BARE_KEY
        && Characters.isIdentifier(new String(row.page().copy(from + 1, to - 1), ISO_8859_1));
  }
}
