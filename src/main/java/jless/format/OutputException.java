package jless.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import jless.base.InputException;

/** Output could not be written. */
public class OutputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public OutputException(IOException cause) {
    super(InputException.describe(cause), cause);
  }

  /** Whether the reader has gone away, as {@code head} does. That is no failure. */
  public boolean isBrokenPipe() {
    return "broken pipe".equals(getMessage()) || brokenPipeMessage().equals(getMessage());
  }

  /** Java gives no error number, only a message in the user's language. So this breaks a pipe. */
  private static String brokenPipeMessage() {
    try {
      Pipe pipe = Pipe.open();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        pipe.source().close();
        sink.write(ByteBuffer.allocate(1));
      }
      return "";
    } catch (IOException e) {
      return InputException.describe(e);
    }
  }

  private OutputException(String message) {
    super(message, null, false, false);
  }

  /** Output that is collected in memory has reached its limit. */
  public static final class TooLarge extends OutputException {
    private static final long serialVersionUID = 1;

    TooLarge() {
      super("it is too large to hold in memory");
    }
  }
}
