package jless.source;

/** Bytes that are all in memory. */
public final class MemoryStore implements Store {
  private final byte[] bytes;

  public MemoryStore(byte[] bytes) {
    this.bytes = bytes;
  }

  @Override
  public long size() {
    return bytes.length;
  }

  @Override
  public boolean isComplete() {
    return true;
  }

  @Override
  public void read(long offset, byte[] into, int at, int length) {
    System.arraycopy(bytes, (int) offset, into, at, length);
  }
}
