package jless.format;

import java.io.IOException;
import jless.base.InputException;

/** Output could not be written. */
public final class OutputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public OutputException(IOException cause) {
    super(InputException.describe(cause), cause);
  }

  /** Whether the reader has gone away, as {@code head} does. That is no failure. */
  public boolean isBrokenPipe() {
    return "broken pipe".equals(getMessage());
  }
}
