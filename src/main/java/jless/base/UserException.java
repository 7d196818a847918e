package jless.base;

/**
 * The user asked for something wrong or impossible, and the message says what. Any exception other
 * than this, an {@link InputException} or a failure to write is a bug in the program.
 */
public class UserException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UserException(String message) {
    super(message);
  }
}
