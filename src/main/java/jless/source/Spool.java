package jless.source;

/** Keeps all that a producer writes, on disk. */
public final class Spool extends GrowingStore {
  private final ScratchFile file = new ScratchFile();

  private Spool(boolean endless) {
    super(endless);
  }

  /** A spool that is being filled; {@code endless} if the producer may never stop. */
  public static Spool of(Producer producer, boolean endless) {
    Spool spool = new Spool(endless);
    spool.fill(producer);
    return spool;
  }

  @Override
  int keep(byte[] bytes, int from, int length) {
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
