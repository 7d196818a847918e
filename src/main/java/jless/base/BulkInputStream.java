package jless.base;

import java.io.IOException;
import java.io.InputStream;

/** An input stream that only has to implement reading into an array. */
public abstract class BulkInputStream extends InputStream {
  @Override
  public abstract int read(byte[] into, int at, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }
}
