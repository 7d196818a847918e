package jless.jq.value;

/** An error that a program can catch. Programs use errors to branch, so it has no stack trace. */
public final class JqError extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED_BYTES = 11;
  private static final int REPORTED_BYTES = 1000;

  private final transient JqValue value;

  public JqError(String message) {
    this(JqString.of(message));
  }

  /** An error whose {@code catch} is given this value. */
  public JqError(JqValue value) {
    super(null, null, false, false);
    this.value = value;
  }

  /** Such as {@code number (1) has no keys}. */
  public static JqError about(JqValue value, String problem) {
    return new JqError(describe(value) + " " + problem);
  }

  public static JqError about(JqValue left, JqValue right, String problem) {
    return new JqError(describe(left) + " and " + describe(right) + " " + problem);
  }

  /** A value's type and how it starts, however large it is. */
  public static String describe(JqValue value) {
    return value.type().label() + " (" + quote(value) + ")";
  }

  /** How a value's JSON starts. */
  public static String quote(JqValue value) {
    return JqWriter.clipped(value, QUOTED_BYTES);
  }

  public JqValue value() {
    return value;
  }

  @Override
  public String getMessage() {
    return value instanceof JqString message
        ? message.text()
        : JqWriter.clipped(value, REPORTED_BYTES) + " (not a string)";
  }
}
