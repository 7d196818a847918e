package jless.format;

import java.io.OutputStream;
import java.util.Arrays;
import jless.base.Utf8;

/**
 * Copies text that arrives in pieces to an {@link Out}. A guarded one would escape a character that
 * is split between two pieces, and the CR of a CRLF, so this keeps each of those together.
 */
public final class TextCopier extends OutputStream {
  private final Out out;
  private byte[] held = {};
  private boolean endsLine = true;

  public TextCopier(Out out) {
    this.out = out;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] piece, int from, int length) {
    if (length != 0) {
      endsLine = piece[from + length - 1] == '\n';
    }
    if (!out.isGuarded()) {
      out.write(piece, from, from + length);
      return;
    }
    byte[] bytes = Arrays.copyOf(held, held.length + length);
    System.arraycopy(piece, from, bytes, held.length, length);
    int end = wholeLength(bytes);
    int start = 0;
    for (int i = 0; i + 1 < end; i++) {
      if (bytes[i] == '\r' && bytes[i + 1] == '\n') {
        out.text(bytes, start, i).write('\r');
        start = i + 1;
      }
    }
    out.text(bytes, start, end);
    held = Arrays.copyOfRange(bytes, end, bytes.length);
  }

  /** The length without a last CR, or a last character that is incomplete. */
  private static int wholeLength(byte[] bytes) {
    int last = bytes.length - 1;
    while (last > Math.max(0, bytes.length - 4) && Utf8.isContinuation(bytes[last])) {
      last--;
    }
    boolean open =
        last >= 0
            && (bytes[last] == '\r'
                || last + Utf8.announcedLength(bytes[last] & 0xFF) > bytes.length);
    return open ? last : bytes.length;
  }

  /** Writes what is still held, and returns whether the text was empty or ended a line. */
  public boolean finish() {
    out.text(held, 0, held.length);
    return endsLine;
  }
}
