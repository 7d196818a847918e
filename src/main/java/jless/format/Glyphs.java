package jless.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import jless.base.Utf8;

/** Cuts text into {@link Glyph}s, a character at a time. */
public final class Glyphs {

  private static final int ZERO_WIDTH_JOINER = 0x200D;
  private static final int EMOJI_STYLE = 0xFE0F;
  private static final int LONGEST_GRAPHEME = 64;

  private final List<Glyph> glyphs = new ArrayList<>();
  private long cells;

  /** The character that a combining one would join, or -1. */
  private int previous = -1;

  public static List<Glyph> of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    Glyphs all = new Glyphs();
    for (int i = 0, length; i < bytes.length; i += length) {
      length = Utf8.length(bytes, i, bytes.length);
      all.add(Utf8.codePoint(bytes, i, length), i, i + length);
    }
    return all.glyphs;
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

  public List<Glyph> list() {
    return glyphs;
  }

  /** The cells that the glyphs so far take. */
  public long width() {
    return cells;
  }

  /** Adds printable ASCII as one glyph, which bytes {@code [from, to)} spell. */
  public void add(String shown, int from, int to) {
    glyphs.add(new Glyph(shown, shown.length(), from, to));
    cells += shown.length();
    previous = -1;
  }

  /** Adds any character. One that could act on a terminal is shown as an escape. */
  public void add(int c, int from, int to) {
    if (Characters.isUnsafe(c)) {
      add(c == '\t' ? "    " : Characters.escape(c), from, to);
    } else {
      cells += addSafe(c, from, to);
      previous = c;
    }
  }

  /** Adds it as a glyph of its own or as part of the last one; returns the cells gained. */
  private int addSafe(int c, int from, int to) {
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

  /** The glyphs if they fit in so many cells; otherwise their start, and an ellipsis. */
  public static List<Glyph> cutEnd(List<Glyph> glyphs, int cells) {
    if (width(glyphs) <= cells) {
      return glyphs;
    }
    List<Glyph> cut = new ArrayList<>(head(glyphs, cells - 1));
    cut.addAll(head(of("…"), cells));
    return cut;
  }

  /** The glyphs if they fit in so many cells; otherwise an ellipsis, and their end. */
  public static List<Glyph> cutStart(List<Glyph> glyphs, int cells) {
    if (width(glyphs) <= cells) {
      return glyphs;
    }
    List<Glyph> cut = new ArrayList<>(head(of("…"), cells));
    cut.addAll(tail(glyphs, cells - 1));
    return cut;
  }
}
