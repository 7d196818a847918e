package jless.base;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Counts the bytes written to it, and keeps them as long as their number is within a limit. */
public final class ByteCounter extends OutputStream {
  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private final long limit;
  private long count;

  public ByteCounter(long limit) {
    this.limit = limit;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) {
    count += length;
    if (count <= limit) {
      kept.write(bytes, from, length);
    }
  }

  public long count() {
    return count;
  }

  /** All that was written; null if that is more than the limit. */
  public byte @Nullable [] bytes() {
    return count <= limit ? kept.toByteArray() : null;
  }
}
