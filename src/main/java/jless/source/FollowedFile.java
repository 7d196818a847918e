package jless.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import jless.base.BulkInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a file as {@code tail -F} does: it waits at the end, and carries on across rotation. */
final class FollowedFile extends BulkInputStream {
  private static final int FINGERPRINT_BYTES = 64;

  private final Path path;
  private final Consumer<String> notices;
  private final FileWatch watch;
  private final FileChannel original;
  private volatile FileChannel channel;
  private long position;
  private Runnable onWait = () -> {};

  /** The last bytes read. If the file no longer has them, it was truncated and has grown again. */
  private byte[] lastBytes = {};

  /** Reads from {@code position} in the open file, which stays the caller's to close. */
  FollowedFile(Path path, FileChannel channel, long position, Consumer<String> notices) {
    this.path = path;
    this.original = channel;
    this.channel = channel;
    this.position = position;
    this.notices = notices;
    this.watch = new FileWatch(path);
  }

  /** Sets what is run whenever it has read all that there is, before it waits for more. */
  void onWait(Runnable action) {
    onWait = action;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    while (length > 0) {
      // Check for rotation before reading, so that the old file's last lines are not missed.
      FileChannel successor = successor();
      boolean truncated = !isUnchanged(channel);
      int count = truncated ? -1 : channel.read(ByteBuffer.wrap(into, at, length), position);
      if (count > 0) {
        if (successor != null) {
          successor.close();
        }
        position += count;
        lastBytes = bytesBeforePosition(channel);
        return count;
      }
      if (successor != null || truncated) {
        boolean midLine = lastBytes.length > 0 && lastBytes[lastBytes.length - 1] != '\n';
        restart(successor);
        if (midLine) {
          into[at] = '\n';
          return 1;
        }
      } else {
        onWait.run();
        if (!watch.await()) {
          return -1;
        }
      }
    }
    return 0;
  }

  private void restart(@Nullable FileChannel successor) {
    if (successor != null) {
      closeChannel();
      channel = successor;
    }
    position = 0;
    lastBytes = new byte[0];
    notices.accept(
        successor != null
            ? "the file was rotated; following the new one"
            : "the file was truncated; following it from its start");
  }

  /** Opens the file now at the path if it is a different one and not empty; otherwise null. */
  private @Nullable FileChannel successor() throws IOException {
    FileChannel named;
    try {
      named = FileChannel.open(path);
    } catch (IOException _) {
      return null;
    }
    // Java cannot get the inode of an open file, so compare the sizes and the last bytes read.
    long before = channel.size();
    long size = named.size();
    boolean same = size >= before && size <= channel.size();
    if (size == 0
        || (same && Arrays.equals(bytesBeforePosition(named), bytesBeforePosition(channel)))) {
      named.close();
      return null;
    }
    return named;
  }

  private boolean isUnchanged(FileChannel file) throws IOException {
    return file.size() >= position
        && (lastBytes.length == 0 || Arrays.equals(lastBytes, bytesBeforePosition(file)));
  }

  private byte[] bytesBeforePosition(FileChannel file) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(FINGERPRINT_BYTES, position));
    file.read(bytes, position - bytes.capacity());
    return bytes.array();
  }

  private void closeChannel() {
    if (!channel.equals(original)) {
      FileStore.closeQuietly(channel);
    }
  }

  @Override
  public void close() {
    watch.close();
    closeChannel();
  }
}
