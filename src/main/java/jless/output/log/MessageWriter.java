package jless.output.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.format.EscapeSequences;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.json.JsonString;
import jless.json.Text;
import jless.json.Value;

/** Writes messages and stack traces so that they read well and cannot act. */
final class MessageWriter {
  /** How far the further lines of a message or a stack trace are indented. */
  static final int INDENT = 4;

  private MessageWriter() {}

  /** Whether the inside of a JSON string has a line break before its end. */
  static boolean hasLines(byte[] bytes, int from, int to) {
    for (int i = from; i < to - 2; i++) {
      if (bytes[i] == '\\' && bytes[++i] == 'n') {
        return true;
      }
    }
    return false;
  }

  /**
   * Writes what the inside of a JSON string stands for, less any line breaks at its end.
   *
   * @param indent of the further lines; negative to keep to one line, with the breaks as escapes
   */
  static void write(byte[] bytes, int from, int to, Out out, Style style, int indent) {
    if (!JsonString.hasEscapes(bytes, from, to)) {
      out.text(bytes, from, to);
      return;
    }
    int start = from;
    int owed = 0;
    for (int i = JsonString.nextEscape(bytes, from, to); i < to; ) {
      int length = bytes[i] == '\\' ? JsonString.length(bytes, i, to) : 1;
      int c = length > 1 ? JsonString.codePoint(bytes, i, length) : 0;
      boolean lineEnd =
          c == '\n'
              || (c == '\r'
                  && i + length + 1 < to
                  && bytes[i + length] == '\\'
                  && bytes[i + length + 1] == 'n');
      if (lineEnd) {
        JsonString.writeDecoded(out, bytes, start, i);
        owed += c == '\n' ? 1 : 0;
        start = i + length;
      }
      for (; !lineEnd && owed > 0; owed--) {
        var _ = indent < 0 ? out.write("\\n") : out.newline().spaces(indent).paint(style);
      }
      i += length;
    }
    JsonString.writeDecoded(out, bytes, start, to);
  }

  /** The same for a string; any other scalar is written as it is. */
  static void write(Value scalar, Out out, Style style, int indent) {
    write(scalar.bytes(), scalar.textStart(), scalar.textEnd(), out, style, indent);
  }

  /** The same for text that has no escapes. */
  static void write(String text, Out out, Style style, int indent) {
    byte[] quoted = JsonString.quote(text).getBytes(UTF_8);
    write(quoted, 1, quoted.length - 1, out, style, indent);
  }

  /** Writes JSON text as the screen shows it, but with a slash for PHP's escaped one. */
  static Out writeShown(Out out, byte[] bytes, int from, int to) {
    int start = from;
    int escape = JsonString.nextEscape(bytes, from, to);
    if (escape == to) {
      return out.text(bytes, from, to);
    }
    for (; escape + 1 < to; escape = JsonString.nextEscape(bytes, escape + 2, to)) {
      if (bytes[escape + 1] == '/') {
        JsonString.writeShown(out, bytes, start, escape);
        start = escape + 1;
      }
    }
    return JsonString.writeShown(out, bytes, start, to);
  }

  /** Writes a line of text, or a record's prefix. */
  static void writeText(Text text, Out out, Theme theme) {
    text.inPieces(
        out.paint(theme.style(Role.TEXT)),
        (to, bytes, start, end) -> {
          EscapeSequences.writeText(bytes, start, end, to);
          return to;
        });
  }
}
