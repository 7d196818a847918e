package jless.format;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of the screen: styled text that is safe to show and never wider than its limit. */
public final class Line {
  /** Text in one style. */
  public record Span(StringBuilder text, Style style) {}

  private final List<Span> spans = new ArrayList<>();
  private final int limit;
  private @Nullable Span last;
  private int width;
  private boolean full;

  public Line(int limit) {
    this.limit = limit;
  }

  public List<Span> spans() {
    return spans;
  }

  public int width() {
    return width;
  }

  /** The cells that are left. */
  public int room() {
    return full ? 0 : Math.max(0, limit - width);
  }

  /** Adds as much of any text as fits, with its unsafe characters escaped. */
  public Line add(String text, Style style) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return add(Glyphs.of(text), style);
      }
    }
    int fitting = Math.min(text.length(), room());
    if (fitting == 0) {
      return this;
    }
    append(text.substring(0, fitting), fitting, style);
    return this;
  }

  public Line add(List<Glyph> glyphs, Style style) {
    for (Glyph glyph : glyphs) {
      add(glyph, style);
    }
    return this;
  }

  public void add(Glyph glyph, Style style) {
    full |= glyph.width() > room();
    if (!full) {
      append(glyph.text(), glyph.width(), style);
    }
  }

  /** Adds another line, which fits. */
  public Line add(Line other) {
    for (Span span : other.spans) {
      append(span.text().toString(), 0, span.style());
    }
    width += other.width;
    return this;
  }

  public Line pad(int cells, Style style) {
    return add(" ".repeat(Math.clamp(cells, 0, room())), style);
  }

  private void append(String text, int cells, Style style) {
    if (last == null || !last.style().equals(style)) {
      last = new Span(new StringBuilder(), style);
      spans.add(last);
    }
    last.text().append(text);
    width += cells;
  }

  /** The text without its styles. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Span span : spans) {
      text.append(span.text());
    }
    return text.toString();
  }
}
