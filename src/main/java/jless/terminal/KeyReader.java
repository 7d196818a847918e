package jless.terminal;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.function.Consumer;
import jless.base.Threads;

/** Reads a terminal's keys on a thread of its own, until it is closed. */
final class KeyReader implements KeyDecoder.Bytes, AutoCloseable {
  private final FileInputStream in;
  private final boolean isFile;

  /** Reads go through the channel, because closing a channel ends a read that is blocked. */
  private final FileChannel channel;

  private final ByteBuffer buffer = ByteBuffer.allocate(4096).flip();

  KeyReader(String device, Consumer<Event> events) throws IOException {
    in = new FileInputStream(device);
    channel = in.getChannel();
    isFile = new File(device).isFile();
    Threads.start("keys", () -> report(events));
  }

  private void report(Consumer<Event> events) {
    KeyDecoder decoder = new KeyDecoder(this);
    for (Event event = null; !(event instanceof Event.Closed); ) {
      event = decoder.next();
      // The end of a file of keys is not a hang-up, because its keys may still be in the queue.
      if (channel.isOpen() && !(event instanceof Event.Closed && isFile)) {
        events.accept(event);
      }
    }
  }

  @Override
  public int read(int millis) {
    try {
      if (!buffer.hasRemaining()) {
        for (int waited = 0; millis > 0 && in.available() == 0; waited++) {
          if (waited == millis) {
            return KeyDecoder.TIMED_OUT;
          }
          Threads.sleep(1);
        }
        int count = channel.read(buffer.clear());
        buffer.flip();
        if (count <= 0) {
          return KeyDecoder.END;
        }
      }
      return buffer.get() & 0xFF;
    } catch (IOException _) {
      buffer.limit(0);
      return KeyDecoder.END;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
