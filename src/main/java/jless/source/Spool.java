package jless.source;

import java.util.function.BooleanSupplier;
import jless.tui.pane.Producer;

/** A growing store that keeps every byte in a temporary file, so that all of it can be reread. */
public final class Spool extends GrowingStore {
  private final ScratchFile file = new ScratchFile();

  private Spool(BooleanSupplier isLive) {
    super(isLive);
  }

  /** Starts a producer that is sure to finish, and returns its spool. */
  public static Spool of(Producer producer) {
    return of(producer, () -> false);
  }

  /**
   * The same for one that may never finish. Until {@code isLive} holds, more is sure to come soon.
   */
  public static Spool of(Producer producer, BooleanSupplier isLive) {
    Spool spool = new Spool(isLive);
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
