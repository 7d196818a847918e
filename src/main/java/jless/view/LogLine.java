package jless.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jless.format.Out;
import jless.format.Style;
import jless.json.Text;
import jless.json.Value;
import jless.log.LogRenderer;

/** A record as one line of text, with each stretch's style and where in the record it is from. */
final class LogLine {
  /** Text from {@code start} on; {@code origin} is its position in the record's page, or -1. */
  private record Stretch(int start, Style style, int origin) {}

  private final Text text;
  private final List<Stretch> stretches;

  private LogLine(Text text, List<Stretch> stretches) {
    this.text = text;
    this.stretches = stretches;
  }

  static LogLine of(LogRenderer renderer, Value record) {
    Recorder out = new Recorder(record.bytes());
    renderer.write(record, out);
    return new LogLine(Value.ofText(Arrays.copyOf(out.array(), out.size())).token(), out.stretches);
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

    Recorder(byte[] source) {
      super(null, true, false);
      this.source = source;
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
