package jless.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import jless.format.Out;
import jless.jq.value.InputValues;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Spelling;
import jless.json.Value;

/**
 * What {@code jless jq} makes of its input for the program. It writes that as JSON, a value to a
 * line.
 */
abstract sealed class JqFeed {
  /** The forms in which a program can get its input. */
  enum Form {
    VALUES,
    /** The paths and leaves of {@code --stream}. */
    EVENTS,
    /** A string for each line. */
    LINES,
    /** One string for all. */
    TEXT;

    boolean isRaw() {
      return this == LINES || this == TEXT;
    }
  }

  final Out out;

  /** How many values it has written. */
  long count;

  private JqFeed(Out out) {
    this.out = out;
  }

  static JqFeed of(Form form, Out out) {
    return switch (form) {
      case VALUES -> new Values(out);
      case EVENTS -> new Events(out);
      case LINES, TEXT -> new Raw(out, form == Form.LINES);
    };
  }

  /** Takes a value of the input, or if it is raw a line of text too. */
  abstract void add(Value value);

  void finish() {}

  final void endValue() {
    out.newline();
    count++;
  }

  private static final class Values extends JqFeed {
    Values(Out out) {
      super(out);
    }

    @Override
    void add(Value value) {
      if (InputValues.isSound(value)) {
        new JsonWriter(out, Layout.MINIFIED).write(value.release());
        endValue();
      }
    }
  }

  /**
   * {@code [path, leaf]} for each scalar or empty container, and {@code [path]} after a container's
   * last child.
   */
  private static final class Events extends JqFeed {
    private final List<byte[]> path = new ArrayList<>();

    Events(Out out) {
      super(out);
    }

    @Override
    void add(Value value) {
      if (!value.isContainer()) {
        new JsonWriter(beginEvent().write(','), Layout.MINIFIED).write(value);
        endEvent();
        return;
      }
      long index = 0;
      path.add(new byte[0]);
      for (Value child = value.release().firstChild(); child != null; child = child.next()) {
        path.set(
            path.size() - 1,
            child.hasKey() ? child.label().toByteArray() : Long.toString(index).getBytes(UTF_8));
        index++;
        add(child);
      }
      if (value.isWhole()) {
        var _ = beginEvent();
        endEvent();
      }
      path.removeLast();
    }

    private Out beginEvent() {
      out.write("[[");
      for (int i = 0; i < path.size(); i++) {
        (i > 0 ? out.write(',') : out).write(path.get(i));
      }
      return out.write(']');
    }

    private void endEvent() {
      out.write(']');
      endValue();
    }
  }

  /** Text, as it comes, in strings. */
  static final class Raw extends JqFeed {
    private final boolean byLine;
    private final Spelling spelling = new Spelling();
    private boolean inString;

    private Raw(Out out, boolean byLine) {
      super(out);
      this.byLine = byLine;
    }

    @Override
    void add(Value value) {
      byte[] text = spelling.withPrefix(value).toByteArray();
      write(text, text.length, false);
      write(new byte[] {'\n'}, 1, byLine);
    }

    void addText(byte[] bytes, int length) {
      write(bytes, length, byLine);
      out.flush();
    }

    private void write(byte[] bytes, int length, boolean endsAtLineFeed) {
      for (int i = 0; i < length; i++) {
        int c = bytes[i] & 0xFF;
        begin();
        if (c == '\n' && endsAtLineFeed) {
          end();
        } else if (c < ' ' || c == '"' || c == '\\') {
          out.write("\\u" + HexFormat.of().toHexDigits((char) c));
        } else {
          out.write((char) c);
        }
      }
    }

    private void begin() {
      if (!inString) {
        out.write('"');
        inString = true;
      }
    }

    private void end() {
      out.write('"');
      endValue();
      inString = false;
    }

    @Override
    void finish() {
      if (inString || !byLine) {
        begin();
        end();
      }
    }
  }
}
