package jless.source;

/** One range of a complete store, with offsets that count from its start. */
final class StoreRange implements Store {
  private final Store whole;
  private final long from;
  private final long to;

  /** Closing the range closes the whole store. */
  StoreRange(Store whole, long from, long to) {
    this.whole = whole;
    this.from = from;
    this.to = Math.min(to, whole.size());
  }

  @Override
  public long size() {
    return Math.max(0, to - from);
  }

  @Override
  public boolean isComplete() {
    return true;
  }

  @Override
  public void read(long offset, byte[] into, int at, int length) {
    whole.read(from + offset, into, at, length);
  }

  @Override
  public void close() {
    whole.close();
  }
}
