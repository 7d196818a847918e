package jless.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jless.format.ColorCodes;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.json.Text;
import jless.json.Value;
import jless.output.log.LogRenderer;
import jless.records.InputRecord;
import org.jspecify.annotations.Nullable;

/** A line of text that is made from a row, with each stretch's style and where it is from. */
final class StyledText {
  /** Text from {@code start} on; {@code origin} is its position in the record's page, or -1. */
  private record Stretch(int start, Style style, int origin) {}

  private final Text text;
  private final List<Stretch> stretches;

  private StyledText(Text text, List<Stretch> stretches) {
    this.text = text;
    this.stretches = stretches;
  }

  /** A record as a log line. */
  static StyledText of(LogRenderer renderer, InputRecord record, Theme theme) {
    Recorder out = new Recorder(record.value().bytes(), theme);
    renderer.write(record, true, out);
    return out.finish();
  }

  /** A text line or a prefix in its own colours; null if it has no colour codes. */
  static @Nullable StyledText ofColored(Text source, Theme theme) {
    byte[] bytes = source.bytes();
    Recorder out = new Recorder(bytes, theme);
    out.paint(theme.style(Role.TEXT));
    int start = source.from();
    for (int at = start; at < source.to(); at++) {
      int end = ColorCodes.end(bytes, at, source.to());
      if (end > 0) {
        out.write(bytes, start, at).colorCode(bytes, at, end);
        start = end;
      }
    }
    out.write(bytes, start, source.to());
    return start == source.from() ? null : out.finish();
  }

  Text text() {
    return text;
  }

  Style styleAt(int position) {
    return stretchAt(position).style();
  }

  /** The position in the record's page that a position in the text shows, or -1. */
  int originOf(int position) {
    Stretch stretch = stretchAt(position);
    return stretch.origin() < 0 ? -1 : stretch.origin() + position - stretch.start();
  }

  /** The reverse of {@link #originOf}. */
  int positionOf(int origin) {
    for (int i = 0; i < stretches.size(); i++) {
      Stretch stretch = stretches.get(i);
      int position = stretch.start() + origin - stretch.origin();
      int end = i + 1 < stretches.size() ? stretches.get(i + 1).start() : text.length();
      if (stretch.origin() >= 0 && origin >= stretch.origin() && position < end) {
        return position;
      }
    }
    return -1;
  }

  private Stretch stretchAt(int position) {
    int low = 0;
    for (int high = stretches.size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (stretches.get(middle).start() <= position) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return stretches.get(low);
  }

  private static final class Recorder extends Out {
    private final List<Stretch> stretches =
        new ArrayList<>(List.of(new Stretch(0, Style.PLAIN, -1)));
    private final byte[] source;

    private final Theme theme;

    Recorder(byte[] source, Theme theme) {
      super(null, true, false);
      this.source = source;
      this.theme = theme;
    }

    StyledText finish() {
      return new StyledText(Value.ofText(Arrays.copyOf(array(), size())).token(), stretches);
    }

    @Override
    public boolean colorCode(byte[] bytes, int from, int to) {
      paint(theme.admit(ColorCodes.apply(stretches.getLast().style(), bytes, from, to)));
      return false;
    }

    @Override
    public Out paint(Style style) {
      stretches.add(new Stretch(size(), style, -1));
      return this;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Only the record's own array has origins.
    public Out write(byte[] bytes, int from, int to) {
      Style style = stretches.getLast().style();
      stretches.add(new Stretch(size(), style, bytes == source ? from : -1));
      super.write(bytes, from, to);
      return paint(style);
    }
  }
}
