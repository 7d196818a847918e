package jless.view;

import java.util.List;
import jless.format.Glyph;
import jless.json.Text;
import org.jspecify.annotations.Nullable;

/**
 * The text of a row that can be cut short, scrolled and wrapped: a scalar, a text line or a log
 * line.
 *
 * @param whole all of it, with any quotes, which truncation keeps
 */
record RowText(Text whole, @Nullable StyledText styled) {
  int quotes() {
    return innerFrom() - whole.from();
  }

  int innerFrom() {
    return whole.inner().from();
  }

  int innerTo() {
    return whole.inner().to();
  }

  /** The glyphs from a position between the quotes on, until they are over {@code cells} wide. */
  List<Glyph> glyphsFrom(int position, int cells) {
    int start = whole.characterStart(position);
    List<Glyph> glyphs = whole.slice(start, innerTo()).glyphs(cells + 1);
    // An escape such as \n is two glyphs, and the view may start at its second.
    return start < position && !glyphs.isEmpty() ? glyphs.subList(1, glyphs.size()) : glyphs;
  }

  /** The glyphs before a position between the quotes, back until they are over {@code cells}. */
  List<Glyph> glyphsBefore(int position, int cells) {
    return whole.slice(innerFrom(), position).lastGlyphs(cells);
  }
}
