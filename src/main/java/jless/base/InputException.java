package jless.base;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/**
 * The input cannot be read. The message tells the user why. It does not name the input, because
 * whoever reports it puts the name in front.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(IOException cause) {
    super(describe(cause), cause);
  }

  /** The reason for a failed file operation, without the file's name. */
  public static String describe(IOException failure) {
    String reason =
        switch (failure) {
          case NoSuchFileException _ -> "no such file or directory";
          case AccessDeniedException _ -> "permission denied";
          case FileSystemException other -> other.getReason();
          case EOFException _ -> "the compressed data is cut short";
          default -> failure.getMessage();
        };
    if (reason == null || reason.length() < 2) {
      return "input/output error";
    }
    boolean acronym = Character.isUpperCase(reason.charAt(1));
    return acronym ? reason : Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
  }

  /** Bytes that were read earlier are now gone or different. */
  public static final class Changed extends InputException {
    private static final long serialVersionUID = 1;

    public Changed() {
      super("the file was truncated or rewritten while it was open");
    }
  }
}
