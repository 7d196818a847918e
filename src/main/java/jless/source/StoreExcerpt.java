package jless.source;

/** A copy of one range of a store, at the same offsets. It outlasts the store's own bytes. */
public final class StoreExcerpt implements Store {
  private final Store original;
  private final long from;
  private final byte[] bytes;

  public StoreExcerpt(Store original, long from, int length) {
    this.original = original;
    this.from = from;
    this.bytes = new byte[length];
    original.read(from, bytes, 0, length);
  }

  @Override
  public long size() {
    return from + bytes.length;
  }

  @Override
  public boolean isComplete() {
    return true;
  }

  @Override
  public void read(long offset, byte[] into, int at, int length) {
    System.arraycopy(bytes, (int) (offset - from), into, at, length);
  }

  @Override
  public void noteDroppedZeros(String spelled, String json) {
    original.noteDroppedZeros(spelled, json);
  }
}
