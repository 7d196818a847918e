package jless.source;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Consumer;
import jless.base.InputException;
import jless.source.convert.Decoder;
import org.jspecify.annotations.Nullable;

/**
 * A regular file of UTF-8 text, at the size it had when opened unless it is followed. Sequential
 * passes use positional reads, which are faster than the page faults of a memory mapping. Random
 * access uses the mapping.
 */
public final class FileStore implements Store {
  /** A followed file up to this size is copied, so that its records survive a truncation. */
  static final long MAX_COPIED_BYTES = 64 << 20;

  /** Below this size a mapping takes longer to set up than it saves. */
  private static final long MIN_MAPPED_BYTES = 1 << 20;

  private final FileChannel channel;
  private final long fileSize;
  private volatile @Nullable MemorySegment mapping;
  private volatile @Nullable Spool followed;
  private @Nullable FollowedFile follower;

  FileStore(FileChannel channel, long size) {
    this.channel = channel;
    this.fileSize = size;
  }

  /** Opens a regular file, or returns null if it is not UTF-8 text that can be read in place. */
  static @Nullable FileStore openIfText(Path file) {
    try {
      FileChannel channel = FileChannel.open(file);
      FileStore store = new FileStore(channel, channel.size());
      // Files in /proc report a size of 0 and those in /sys 4096, so both are read as streams.
      boolean sized = store.size() > 0 && !file.toAbsolutePath().startsWith("/sys");
      try {
        if (sized && Decoder.isText(new StoreStream(store, 0, false), file)) {
          return store;
        }
      } catch (InputException e) {
        store.close();
        throw e;
      }
      store.close();
      return null;
    } catch (IOException e) {
      throw new InputException(e);
    }
  }

  /** Starts adding whatever is appended to the file, or to a file that replaces it at the path. */
  void follow(Path path, Consumer<String> notices) {
    if (followed == null) {
      FollowedFile file = new FollowedFile(path, channel, spoolStart(), notices);
      follower = file;
      followed = Spool.of(out -> Input.copy(file, out), () -> true);
    }
  }

  /** The offset from which a followed file's bytes are in the spool. */
  private long spoolStart() {
    return fileSize <= MAX_COPIED_BYTES ? 0 : fileSize;
  }

  @Override
  public long size() {
    Spool spool = followed;
    return spool == null ? fileSize : Math.max(fileSize, spoolStart() + spool.size());
  }

  @Override
  public boolean isComplete() {
    Spool spool = followed;
    return spool == null || spool.isComplete();
  }

  @Override
  public void awaitMore(long size) {
    Spool spool = followed;
    if (spool != null) {
      spool.awaitMore(size - spoolStart());
    }
  }

  @Override
  public @Nullable RuntimeException failure() {
    Spool spool = followed;
    return spool == null ? null : spool.failure();
  }

  @Override
  public void read(long offset, byte[] into, int at, int length) {
    Spool spool = followed;
    int fromFile = length;
    if (spool != null && offset + length <= spoolStart() + spool.size()) {
      fromFile = Math.clamp(spoolStart() - offset, 0, length);
      spool.read(offset + fromFile - spoolStart(), into, at + fromFile, length - fromFile);
    }
    try {
      readFully(channel, offset, into, at, fromFile);
    } catch (IOException e) {
      throw new InputException(e);
    }
  }

  @Override
  public void peek(long offset, byte[] into, int at, int length) {
    if (followed != null || fileSize < MIN_MAPPED_BYTES) {
      read(offset, into, at, length);
      return;
    }
    try {
      // Check for truncation first, as the JVM reports a fault in a mapping only some time later.
      if (channel.size() < fileSize) {
        throw new InputException.Changed();
      }
      MemorySegment.copy(mapping(), ValueLayout.JAVA_BYTE, offset, into, at, length);
    } catch (InternalError _) {
      throw new InputException.Changed();
    } catch (IOException _) {
      read(offset, into, at, length); // Not every file system can map.
    }
  }

  private MemorySegment mapping() throws IOException {
    MemorySegment segment = mapping;
    if (segment == null) {
      segment = channel.map(FileChannel.MapMode.READ_ONLY, 0, fileSize, Arena.ofAuto());
      mapping = segment;
    }
    return segment;
  }

  @Override
  public void close() {
    Spool spool = followed;
    if (spool != null) {
      spool.close();
      requireNonNull(follower).close();
    }
    closeQuietly(channel);
  }

  static void readFully(FileChannel channel, long offset, byte[] into, int at, int length)
      throws IOException {
    for (int done = 0; done < length; ) {
      // The JDK caches a native buffer as large as the largest read, so reads are kept small.
      int piece = Math.min(length - done, 1 << 17);
      int count = channel.read(ByteBuffer.wrap(into, at + done, piece), offset + done);
      if (count < 0) {
        throw new InputException.Changed();
      }
      done += count;
    }
  }

  static void closeQuietly(Closeable resource) {
    try {
      resource.close();
    } catch (IOException _) {
      // Nothing that was written to it is still needed.
    }
  }
}
