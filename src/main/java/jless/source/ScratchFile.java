package jless.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Random;
import java.util.Set;
import jless.base.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file that only this user can read. It is created on first use and unlinked at once,
 * so nothing is left behind however the process ends.
 */
public final class ScratchFile implements AutoCloseable {
  private final Path directory = directory();
  private @Nullable FileChannel channel;
  private boolean closed;

  /** Prefers /var/tmp to /tmp, which is often held in memory. */
  private static Path directory() {
    String chosen = System.getenv("TMPDIR");
    if (chosen != null && !chosen.isEmpty()) {
      return Path.of(chosen);
    }
    Path disk = Path.of("/var/tmp");
    return Files.isWritable(disk) ? disk : Path.of("/tmp");
  }

  private synchronized FileChannel channel() throws IOException {
    if (closed) {
      throw new InputException("the input was closed");
    }
    if (channel == null) {
      // CREATE_NEW refuses a planted file or link. On Unix, DELETE_ON_CLOSE unlinks on opening.
      channel =
          FileChannel.open(
              directory.resolve("jless-" + Long.toHexString(new Random().nextLong())),
              Set.of(
                  StandardOpenOption.CREATE_NEW,
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE,
                  StandardOpenOption.DELETE_ON_CLOSE),
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
    return channel;
  }

  /** Writes at {@code offset} and returns the number of bytes written, which may be too few. */
  public int write(long offset, byte[] bytes, int from, int length) {
    try {
      return channel().write(ByteBuffer.wrap(bytes, from, length), offset);
    } catch (IOException e) {
      throw new InputException(
          "cannot keep more input in "
              + directory
              + ": "
              + InputException.describe(e)
              + " (TMPDIR chooses the place)");
    }
  }

  /**
   * Maps a new part of the file. It is written first, so that a full disk is an error now and no
   * crash later.
   */
  ByteBuffer mapZeros(long offset, int length) {
    byte[] zeros = new byte[1 << 16];
    for (int done = 0; done < length; ) {
      done += write(offset + done, zeros, 0, Math.min(zeros.length, length - done));
    }
    try {
      return channel()
          .map(FileChannel.MapMode.READ_WRITE, offset, length)
          .order(ByteOrder.nativeOrder());
    } catch (IOException e) {
      throw new InputException(e);
    }
  }

  void read(long offset, byte[] into, int at, int length) {
    try {
      FileStore.readFully(channel(), offset, into, at, length);
    } catch (IOException e) {
      throw new InputException(e);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (channel != null) {
      FileStore.closeQuietly(channel);
    }
  }
}
