package jless.source;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import jless.base.Utf8;

/** Passes on a stream, and reports the bytes in it that belong to no UTF-8 sequence. */
final class Utf8Watch extends FilterInputStream {
  private final Runnable onStrayByte;

  /** How many more bytes the present sequence needs. */
  private int missing;

  Utf8Watch(InputStream in, Runnable onStrayByte) {
    super(in);
    this.onStrayByte = onStrayByte;
  }

  @Override
  public int read() throws IOException {
    int value = in.read();
    see(value);
    return value;
  }

  @Override
  public int read(byte[] bytes, int from, int length) throws IOException {
    int count = in.read(bytes, from, length);
    for (int i = from; i < from + count; i++) {
      if (bytes[i] < 0 || missing > 0) {
        see(bytes[i] & 0xFF);
      }
    }
    if (count < 0) {
      see(-1);
    }
    return count;
  }

  /** Takes an unsigned byte, or -1 for the end. */
  private void see(int value) {
    boolean continues = Utf8.isContinuation(value);
    if (continues != (missing > 0)) {
      onStrayByte.run();
    }
    missing = continues ? Math.max(0, missing - 1) : Utf8.announcedLength(value) - 1;
  }
}
