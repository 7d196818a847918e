package jless.cli.commands;

import jless.cli.flags.Flag;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;

/** Writes values on one line for {@code search} and {@code flatten}, cut short if they are long. */
final class ValueWriter {
  static final Flag MAX_VALUE_BYTES =
      Flag.of("--max-value-bytes", "N", "Cut a value or a preview after this many bytes.");

  private final Theme theme;
  private final boolean raw;
  private final long maxBytes;
  private final Out clip = Out.inMemory();

  ValueWriter(Theme theme, boolean raw, long maxBytes) {
    this.theme = theme;
    this.raw = raw;
    this.maxBytes = maxBytes;
  }

  /** Writes the value for people to read. */
  void plain(Value value, Out out) {
    if (maxBytes == Long.MAX_VALUE) {
      write(value, raw, out);
    } else {
      out.paint(JsonWriter.styleOf(value, Role.of(value.kind()), theme))
          .text(clipped(value, raw, maxBytes));
    }
  }

  /** The start of the value's JSON; {@code usualBytes} long unless a limit was given. */
  String preview(Value value, long usualBytes) {
    return clipped(value, false, maxBytes == Long.MAX_VALUE ? usualBytes : maxBytes);
  }

  private String clipped(Value value, boolean asText, long limit) {
    boolean whole = clip.collect(limit, out -> write(value, asText, out));
    return clip + (whole ? "" : "…");
  }

  private void write(Value value, boolean asText, Out out) {
    JsonWriter json = new JsonWriter(out, Layout.MINIFIED, theme);
    if (asText) {
      json.writeRaw(value);
    } else {
      json.write(value);
    }
  }

  /** Writes {@code path = } as an assignment starts. */
  Out assignee(String path, Out out) {
    return out.paint(theme.style(Role.KEY)).write(path).paint(Style.PLAIN).write(" = ");
  }
}
