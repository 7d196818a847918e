package jless.format;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Keeps the escape sequences in text from the input from acting on a terminal. */
public final class EscapeSequences {
  private static final int ESCAPE = 0x1B;
  private static final int BELL = 7;

  private EscapeSequences() {}

  /** The text without its colours and other escape sequences. */
  public static String strip(String text) {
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
