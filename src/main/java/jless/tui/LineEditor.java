package jless.tui;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.IntPredicate;
import jless.format.Glyph;
import jless.format.Glyphs;

/** A line of text with a cursor, edited by readline's keys. */
final class LineEditor {
  private String before = "";
  private String after = "";
  private String killed = "";

  String before() {
    return before;
  }

  String after() {
    return after;
  }

  String text() {
    return before + after;
  }

  void set(String text) {
    before = text;
    after = "";
  }

  void setBefore(String text) {
    before = text;
  }

  void insert(String text) {
    before += text;
  }

  /** Acts on an editing key; returns whether it was one. */
  boolean edit(String key) {
    switch (key) {
      case "<Left>", "<C-b>" -> move(-glyphBefore());
      case "<Right>", "<C-f>" -> move(glyphAfter());
      case "<Home>", "<C-a>" -> move(-before.length());
      case "<End>", "<C-e>" -> move(after.length());
      case "<A-b>", "<C-Left>", "<A-Left>" -> move(-wordBefore(Character::isLetterOrDigit));
      case "<A-f>", "<C-Right>", "<A-Right>" -> move(wordAfter());
      case "<BS>" -> cut(-glyphBefore());
      case "<Del>", "<C-d>" -> cut(glyphAfter());
      case "<C-w>" -> kill(-wordBefore(c -> !Character.isWhitespace(c)));
      case "<A-BS>" -> kill(-wordBefore(Character::isLetterOrDigit));
      case "<A-d>" -> kill(wordAfter());
      case "<C-u>" -> kill(-before.length());
      case "<C-k>" -> kill(after.length());
      case "<C-y>" -> insert(killed);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void move(int chars) {
    String text = text();
    int cursor = before.length() + chars;
    before = text.substring(0, cursor);
    after = text.substring(cursor);
  }

  /** Removes chars after the cursor, or if negative before it, and returns them. */
  private String cut(int chars) {
    move(Math.min(0, chars));
    String removed = after.substring(0, Math.abs(chars));
    after = after.substring(removed.length());
    return removed;
  }

  private void kill(int chars) {
    if (chars != 0) {
      killed = cut(chars);
    }
  }

  private int glyphBefore() {
    return before.isEmpty() ? 0 : chars(before, Glyphs.of(before).getLast());
  }

  private int glyphAfter() {
    return after.isEmpty() ? 0 : chars(after, Glyphs.of(after).getFirst());
  }

  private static int chars(String text, Glyph glyph) {
    return new String(text.getBytes(UTF_8), glyph.from(), glyph.to() - glyph.from(), UTF_8)
        .length();
  }

  private int wordBefore(IntPredicate inWord) {
    return wordLength(new StringBuilder(before).reverse(), inWord);
  }

  private int wordAfter() {
    return wordLength(after, Character::isLetterOrDigit);
  }

  /** The chars up to the end of the first word. */
  private static int wordLength(CharSequence text, IntPredicate inWord) {
    int length = 0;
    boolean started = false;
    while (length < text.length()) {
      int c = Character.codePointAt(text, length);
      if (started && !inWord.test(c)) {
        break;
      }
      started |= inWord.test(c);
      length += Character.charCount(c);
    }
    return length;
  }
}
