package jless.tui.list;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import jless.base.Words;
import jless.document.NotIndexedYet;
import jless.format.Line;
import jless.format.Out;
import jless.format.Style;
import jless.format.Theme;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;

/**
 * The first lines of a value, pretty-printed and styled, at a cost that its size has no part in.
 */
public final class ValuePreview {
  private static final int MOST_BYTES = 32 << 10;

  /** A line is cut to this many bytes for each cell before it is measured. */
  private static final int BYTES_PER_CELL = 8;

  /** The style of the text from an index on. */
  private record Run(int start, Style style) {}

  private ValuePreview() {}

  /** Enough of a value, minified, to fill so many cells. */
  public static String start(Value value, int cells) {
    Out text = new Out(null, true, false);
    try {
      text.collect(
          (long) BYTES_PER_CELL * (cells + 1),
          out -> new JsonWriter(out, Layout.MINIFIED).showingEscapes().write(value));
    } catch (NotIndexedYet _) {
      // The value is shown as far as it has been read.
    }
    return text.toString();
  }

  public static List<Line> of(Value value, int width, int height, Theme theme) {
    List<Run> runs = new ArrayList<>(List.of(new Run(0, Style.PLAIN)));
    Out text =
        new Out(null, true, true) {
          @Override
          public Out paint(Style style) {
            runs.add(new Run(size(), style));
            return this;
          }
        };
    try {
      text.collect(
          MOST_BYTES,
          out -> new JsonWriter(out, Layout.PRETTY, theme).showingEscapes().write(value));
    } catch (NotIndexedYet _) {
      // The value is shown as far as it has been read.
    }
    runs.add(new Run(text.size(), Style.PLAIN));
    List<Line> lines = new ArrayList<>(List.of(new Line(width)));
    for (int i = 0; i + 1 < runs.size() && lines.size() <= height; i++) {
      int to = Math.min(text.size(), runs.get(i + 1).start());
      for (int from = runs.get(i).start(), end; from < to; from = end + 1) {
        end = Words.indexOf(text.array(), from, to, '\n');
        int length = Math.min(end - from, BYTES_PER_CELL * width);
        lines.getLast().add(new String(text.array(), from, length, UTF_8), runs.get(i).style());
        if (end < to) {
          lines.add(new Line(width));
        }
      }
    }
    return lines.subList(0, Math.min(height, lines.size()));
  }
}
