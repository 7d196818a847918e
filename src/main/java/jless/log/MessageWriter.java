package jless.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.format.ColorCodes;
import jless.format.Out;
import jless.format.Style;
import jless.json.JsonString;
import jless.json.Value;

/** Writes messages, stack traces and text lines so that they read well and cannot act. */
public final class MessageWriter {
  /** How far the further lines of a message or a stack trace are indented. */
  static final int INDENT = 4;

  private static final int ESCAPE = 0x1B;
  private static final int BELL = 7;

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

  /** The text without its colours and other escape sequences. */
  static String withoutSequences(String text) {
    if (text.indexOf(ESCAPE) < 0) {
      return text;
    }
    byte[] bytes = text.getBytes(UTF_8);
    Out plain = Out.inMemory();
    writeText(bytes, 0, bytes.length, plain);
    return plain.toString();
  }

  /** Writes a text line. On coloured output it keeps its own colours; no other sequence stays. */
  public static void writeText(byte[] bytes, int from, int to, Out out) {
    int start = from;
    boolean recolored = false;
    for (int i = from; i < to; i++) {
      if (bytes[i] == ESCAPE) {
        int end = sequenceEnd(bytes, i, to);
        out.text(bytes, start, i);
        recolored |=
            ColorCodes.end(bytes, i, to) == end
                && bytes[end - 1] == 'm'
                && out.colorCode(bytes, i, end);
        start = end;
        i = end - 1;
      }
    }
    out.text(bytes, start, to);
    if (recolored) {
      out.write(Style.PLAIN.sequence());
    }
  }

  /** The end of the ECMA-48 sequence that starts here. Of an unfinished one only ESC is dropped. */
  private static int sequenceEnd(byte[] bytes, int escape, int to) {
    int kind = escape + 1 < to ? bytes[escape + 1] : 0;
    if ("]PX^_".indexOf(kind) >= 0) {
      for (int i = escape + 2; i < to; i++) {
        if (bytes[i] == BELL || bytes[i] == ESCAPE) {
          return bytes[i] == BELL ? i + 1 : i;
        }
      }
      return escape + 1;
    }
    int i = kind == '[' ? escape + 2 : escape + 1;
    while (i < to && bytes[i] >= ' ' && bytes[i] < (kind == '[' ? '@' : '0')) {
      i++;
    }
    return i < to && bytes[i] >= '0' && bytes[i] <= '~' ? i + 1 : escape + 1;
  }
}
