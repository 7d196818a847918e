package jless.source.convert;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import jless.base.BulkInputStream;

/** Converts text in another encoding to UTF-8. Invalid bytes become U+FFFD. */
final class Transcoder extends BulkInputStream {
  private final Reader reader;
  private final CharBuffer chars = CharBuffer.allocate(1 << 14);
  private ByteBuffer ready = ByteBuffer.allocate(0);

  Transcoder(InputStream in, Charset charset) {
    this.reader = new InputStreamReader(in, charset);
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, ready.remaining());
    ready.get(into, at, count);
    return count;
  }

  private boolean fill() throws IOException {
    if (!ready.hasRemaining()) {
      // The reader never ends a read of two or more chars inside a surrogate pair.
      if (reader.read(chars.clear()) < 0) {
        return false;
      }
      ready = UTF_8.encode(chars.flip());
    }
    return true;
  }
}
