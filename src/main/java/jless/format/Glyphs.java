package jless.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import jless.base.Utf8;
import jless.document.JsonString;
import jless.scan.page.Page;

/** Cuts text into {@link Glyph}s. It reads only as much of a long token as can be seen. */
public final class Glyphs {
  /** How the bytes spell their text. */
  public enum Spelling {
    /** A backslash is a backslash. */
    PLAIN,
    /** With JSON's escapes. One like {@code \t} is shown as written, and is two glyphs. */
    JSON,
    /** As JSON, but every escape is one glyph, and {@code \n} is a line break. */
    WRAPPED
  }

  private static final int ZERO_WIDTH_JOINER = 0x200D;
  private static final int EMOJI_STYLE = 0xFE0F;
  private static final int LONGEST_GRAPHEME = 64;

  /** Enough for a cell of joined emoji, each written as a pair of escapes. */
  private static final int BYTES_PER_CELL = 36;

  private Glyphs() {}

  public static List<Glyph> of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return of(bytes, 0, Spelling.PLAIN, Integer.MAX_VALUE);
  }

  /** The glyphs of {@code [from, to)} in the page, until they are more than {@code cells} wide. */
  public static List<Glyph> from(Page page, int from, int to, Spelling spelling, int cells) {
    int end = (int) Math.min(to, from + (cells + 2L) * BYTES_PER_CELL);
    return of(page.copy(from, end), from, spelling, cells);
  }

  /** The last glyphs before {@code to}, over {@code cells} wide unless they reach {@code floor}. */
  public static List<Glyph> before(Page page, int floor, int to, Spelling spelling, int cells) {
    int from = (int) Math.max(floor, to - (cells + 2L) * BYTES_PER_CELL);
    from = JsonString.characterStart(page, floor, from, to);
    return of(page.copy(from, to), from, spelling, Integer.MAX_VALUE);
  }

  public static int width(List<Glyph> glyphs) {
    int width = 0;
    for (Glyph glyph : glyphs) {
      width += glyph.width();
    }
    return width;
  }

  /** As many of the first glyphs as fit. */
  public static List<Glyph> head(List<Glyph> glyphs, int cells) {
    int count = 0;
    for (int used = 0;
        count < glyphs.size() && used + glyphs.get(count).width() <= cells;
        count++) {
      used += glyphs.get(count).width();
    }
    return glyphs.subList(0, count);
  }

  /** As many of the last glyphs as fit. */
  public static List<Glyph> tail(List<Glyph> glyphs, int cells) {
    return head(glyphs.reversed(), cells).reversed();
  }

  /** The glyphs of bytes that lie at position {@code base}, until they are over {@code cells}. */
  public static List<Glyph> of(byte[] bytes, int base, Spelling spelling, int cells) {
    List<Glyph> glyphs = new ArrayList<>();
    long used = 0;
    int previous = -1; // The character that a combining one would join.
    for (int i = 0; i < bytes.length && used <= cells; ) {
      boolean escape = spelling != Spelling.PLAIN && bytes[i] == '\\';
      int length =
          escape ? JsonString.length(bytes, i, bytes.length) : Utf8.length(bytes, i, bytes.length);
      int c = escape ? JsonString.codePoint(bytes, i, length) : Utf8.codePoint(bytes, i, length);
      int from = base + i;
      if (escape && (length <= 2 || !Characters.isShownUnescaped(c))) {
        String written = Characters.safe(new String(bytes, i, length, UTF_8));
        used += addEscape(glyphs, written, c, from, length, spelling);
        previous = -1;
      } else if (Characters.isUnsafe(c)) {
        String shown = c == '\t' ? "    " : Characters.escape(c);
        glyphs.add(new Glyph(shown, shown.length(), from, from + length));
        used += shown.length();
        previous = -1;
      } else {
        used += addCharacter(glyphs, previous, c, from, from + length);
        previous = c;
      }
      i += length;
    }
    return glyphs;
  }

  private static int addEscape(
      List<Glyph> glyphs, String written, int c, int from, int length, Spelling spelling) {
    if (spelling == Spelling.WRAPPED && c == '\n') {
      glyphs.add(new Glyph("", 0, from, from + length));
      return 0;
    }
    if (spelling == Spelling.JSON && written.length() == 2) {
      glyphs.add(new Glyph("\\", 1, from, from + 1));
      glyphs.add(new Glyph(written.substring(1), 1, from + 1, from + length));
    } else {
      glyphs.add(new Glyph(written, written.length(), from, from + length));
    }
    return written.length();
  }

  /** Adds it as a glyph of its own or as part of the last one; returns the cells gained. */
  private static int addCharacter(List<Glyph> glyphs, int previous, int c, int from, int to) {
    int width = Characters.width(c);
    Glyph last = previous < 0 || c < 0xA9 ? null : glyphs.getLast();
    boolean flag =
        last != null
            && last.width() == 1
            && Characters.isFlagLetter(previous)
            && Characters.isFlagLetter(c);
    boolean joins =
        last != null
            && (flag
                || width == 0
                || (Character.isEmojiModifier(c) && Character.isEmojiModifierBase(previous))
                || (previous == ZERO_WIDTH_JOINER && Character.isExtendedPictographic(c)));
    if (last == null || !joins || last.text().length() >= LONGEST_GRAPHEME) {
      glyphs.add(new Glyph(Character.toString(c), width, from, to));
      return width;
    }
    int joined = flag || (c == EMOJI_STYLE && Character.isEmoji(previous)) ? 2 : last.width();
    glyphs.set(
        glyphs.size() - 1, new Glyph(last.text() + Character.toString(c), joined, last.from(), to));
    return joined - last.width();
  }
}
