package jless.cli;

import jless.document.Cursor;
import jless.format.Clip;
import jless.format.Layout;
import jless.format.Out;
import jless.format.Printer;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;

/** Writes values on one line for {@code search} and {@code flatten}, cut short if they are long. */
final class ValueWriter {
  static final Flag MAX_VALUE_BYTES =
      Flag.of("--max-value-bytes", "N", "Cut a value or a preview after this many bytes.");

  private final Theme theme;
  private final boolean raw;
  private final long maxBytes;
  private final Clip clip = new Clip(Out.inMemory());

  ValueWriter(Theme theme, boolean raw, long maxBytes) {
    this.theme = theme;
    this.raw = raw;
    this.maxBytes = maxBytes;
  }

  /** Writes the value for people to read. The cursor stays where it is. */
  void plain(Cursor value, Out out) {
    if (maxBytes == Long.MAX_VALUE) {
      write(value, raw, out);
    } else {
      out.paint(theme.styleOf(value.page(), value.row())).text(clipped(value, raw, maxBytes));
    }
  }

  /** Writes the value whole, as JSON. */
  void json(Cursor value, Out out) {
    write(value, false, out);
  }

  /** The start of the value's JSON; {@code usualBytes} long unless a limit was given. */
  String preview(Cursor value, long usualBytes) {
    return clipped(value, false, maxBytes == Long.MAX_VALUE ? usualBytes : maxBytes);
  }

  private String clipped(Cursor value, boolean asText, long limit) {
    boolean whole = clip.collect(limit, out -> write(value, asText, out));
    return clip.text() + (whole ? "" : "…");
  }

  private void write(Cursor value, boolean asText, Out out) {
    try (Cursor copy = value.fork()) {
      GetCommand.print(copy, asText, new Printer(out, Layout.MINIFIED, theme), out);
    }
  }

  /** Writes {@code path = } as an assignment starts. */
  Out assignee(String path, Out out) {
    return out.paint(theme.style(Role.KEY)).write(path).paint(Style.PLAIN).write(" = ");
  }
}
