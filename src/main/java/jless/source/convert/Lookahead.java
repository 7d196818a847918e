package jless.source.convert;

import java.io.IOException;
import java.io.InputStream;
import jless.base.BulkInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A stream whose first bytes can be examined before it is read. Unlike a {@code
 * PushbackInputStream}, it returns those bytes without blocking for more.
 */
public final class Lookahead extends BulkInputStream {
  private final InputStream in;
  private final byte[] head;
  private int length;
  private int position;
  private boolean ended;
  private @Nullable IOException failure;

  public Lookahead(InputStream in, int capacity) {
    this.in = in;
    this.head = new byte[capacity];
  }

  /** Holds the first {@link #length} bytes. */
  public byte[] head() {
    return head;
  }

  public int length() {
    return length;
  }

  /** Whether the stream has ended, or failed, within the head. */
  public boolean isAll() {
    return ended;
  }

  /** Waits for more of the head. A failure is thrown only once the bytes before it are read. */
  public void readMore() {
    try {
      int count = in.read(head, length, head.length - length);
      ended = count < 0;
      length += Math.max(0, count);
    } catch (IOException e) {
      failure = e;
      ended = true;
    }
  }

  /** Removes a range from the head. */
  void drop(int from, int to) {
    System.arraycopy(head, to, head, from, length - to);
    length -= to - from;
  }

  @Override
  public int read(byte[] into, int at, int room) throws IOException {
    if (position < length) {
      int count = Math.min(room, length - position);
      System.arraycopy(head, position, into, at, count);
      position += count;
      return count;
    }
    if (failure != null) {
      throw failure;
    }
    return ended ? -1 : in.read(into, at, room);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
