package jless.document;

/** The answer lies in rows that the scan has not reached but soon will. Ask again later. */
public final class NotIndexedYet extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotIndexedYet() {
    super(null, null, false, false);
  }
}
