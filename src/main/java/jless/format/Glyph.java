package jless.format;

/** One grapheme as it is shown, {@code width} cells wide, from bytes {@code [from, to)}. */
public record Glyph(String text, int width, int from, int to) {
  /** Whether it is a {@code \n} that wrapped text breaks at. */
  public boolean isLineBreak() {
    return text.isEmpty();
  }
}
