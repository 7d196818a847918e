package jless.source;

import jless.tui.pane.Producer;

/** A growing store that keeps every byte in a temporary file, so that all of it can be reread. */
public final class Spool extends GrowingStore {
  private final ScratchFile file = new ScratchFile();

  private Spool(boolean endless) {
    super(endless);
  }

  /** Starts the producer and returns its spool. {@code endless} says that it may never finish. */
  public static Spool of(Producer producer, boolean endless) {
    Spool spool = new Spool(endless);
    spool.fill(producer);
    return spool;
  }

  @Override
  int append(byte[] bytes, int from, int length) {
    return file.write(size(), bytes, from, length);
  }

  @Override
  public void read(long offset, byte[] into, int at, int length) {
    if (length > 0) {
      file.read(offset, into, at, length);
    }
  }

  @Override
  public void close() {
    super.close();
    file.close();
  }
}
