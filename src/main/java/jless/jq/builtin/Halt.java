package jless.jq.builtin;

/** The program has called {@code halt} or {@code halt_error}. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  Halt(int status) {
    super(null, null, false, false);
    this.status = status;
  }

  public int status() {
    return status;
  }
}
