package jless.source;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Bytes that are appended and read back: in memory while they are few, and else in a scratch file.
 */
public final class ScratchBuffer implements Store {
  private static final int IN_MEMORY = 1 << 20;

  private final ScratchFile file = new ScratchFile();
  private byte[] tail = new byte[256];
  private int tailSize;
  private long fileSize;

  public synchronized void append(byte[] bytes, int from, int length) {
    if (tailSize + (long) length > IN_MEMORY) {
      spill(tail, 0, tailSize);
      tailSize = 0;
    }
    if (length > IN_MEMORY) {
      spill(bytes, from, length);
      return;
    }
    if (tailSize + length > tail.length) {
      tail = Arrays.copyOf(tail, Math.min(IN_MEMORY, 2 * (tailSize + length)));
    }
    System.arraycopy(bytes, from, tail, tailSize, length);
    tailSize += length;
  }

  private void spill(byte[] bytes, int from, int length) {
    for (int done = 0; done < length; ) {
      // The JDK writes through a native buffer of the size asked for, and keeps it.
      int count = file.write(fileSize, bytes, from + done, Math.min(length - done, 1 << 17));
      done += count;
      fileSize += count;
    }
  }

  @Override
  public synchronized long size() {
    return fileSize + tailSize;
  }

  @Override
  public boolean isComplete() {
    return true;
  }

  @Override
  public synchronized void read(long offset, byte[] into, int at, int length) {
    int fromFile = Math.clamp(fileSize - offset, 0, length);
    if (fromFile > 0) {
      file.read(offset, into, at, fromFile);
    }
    if (fromFile < length) {
      System.arraycopy(
          tail, (int) (offset + fromFile - fileSize), into, at + fromFile, length - fromFile);
    }
  }

  /** Appends what is written to it. */
  public OutputStream output() {
    return new OutputStream() {
      @Override
      public void write(int value) {
        append(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int length) {
        append(bytes, from, length);
      }
    };
  }

  /** Starts again with no bytes. */
  public synchronized void clear() {
    tailSize = 0;
    fileSize = 0;
  }

  /** Reads the bytes so far from the start. */
  public InputStream stream() {
    return new StoreStream(this, 0, false);
  }

  @Override
  public void close() {
    file.close();
  }
}
