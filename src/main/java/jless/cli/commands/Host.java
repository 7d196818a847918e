package jless.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import jless.base.FileNames;
import jless.format.Characters;
import jless.terminal.Descriptors;
import jless.terminal.Terminal;
import jless.terminal.Tty;
import org.jspecify.annotations.Nullable;

/**
 * What the process finds round it.
 *
 * @param isTerminal by file descriptor
 * @param terminal finds the controlling terminal, if there is one
 */
public record Host(
    InputStream in,
    OutputStream out,
    OutputStream err,
    Map<String, String> environment,
    Path directory,
    IntPredicate isTerminal,
    BooleanSupplier inIsPipe,
    Supplier<@Nullable Terminal> terminal) {
  public static final int IN = 0;
  public static final int OUT = 1;
  static final int ERR = 2;

  public static Host real() {
    return new Host(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getenv(),
        FileNames.workingDirectory(),
        Descriptors::isTerminal,
        Descriptors::standardInputIsPipe,
        Tty::find);
  }

  /** Tells the user something, on one safe line of stderr. */
  public void say(String message) {
    print("jless: " + Characters.safe(message) + "\n");
  }

  /** Writes the program's own text to stderr. */
  public void print(String text) {
    try {
      err.write(text.getBytes(UTF_8));
    } catch (IOException _) {
      // There is nowhere left to complain.
    }
  }
}
