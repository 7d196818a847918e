package jless.source.convert;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import jless.base.Utf8;

/** Decodes UTF-8, reading invalid bytes as Windows-1252 and dropping a byte-order mark. */
final class Utf8Reader extends Reader {
  private final InputStream in;
  private final byte[] bytes = new byte[1 << 14];
  private int position;
  private int length;
  private boolean ended;
  private boolean started;
  private char lowSurrogate;

  Utf8Reader(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(char[] into, int at, int room) throws IOException {
    int count = 0;
    while (count < room && (lowSurrogate != 0 || hasCharacter() || (count == 0 && fill()))) {
      if (lowSurrogate != 0) {
        into[at + count++] = lowSurrogate;
        lowSurrogate = 0;
        continue;
      }
      int size = Utf8.length(bytes, position, length);
      int codePoint = Utf8.codePoint(bytes, position, size);
      position += size;
      if (!Character.isBmpCodePoint(codePoint)) {
        into[at + count++] = Character.highSurrogate(codePoint);
        lowSurrogate = Character.lowSurrogate(codePoint);
      } else if (started || codePoint != 0xFEFF) {
        into[at + count++] = (char) codePoint;
      }
      started = true;
    }
    return count == 0 && room > 0 ? -1 : count;
  }

  private boolean hasCharacter() {
    return position < length
        && (ended || position + Utf8.announcedLength(bytes[position] & 0xFF) <= length);
  }

  private boolean fill() throws IOException {
    System.arraycopy(bytes, position, bytes, 0, length - position);
    length -= position;
    position = 0;
    while (!ended && !hasCharacter()) {
      int count = in.read(bytes, length, bytes.length - length);
      ended = count < 0;
      length += Math.max(count, 0);
    }
    return hasCharacter();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
