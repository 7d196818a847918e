package jless.cli.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import jless.base.InputException;
import jless.cli.flags.Arguments;
import jless.source.Input;
import jless.terminal.PipedProgram;
import jless.terminal.Programs;

/** The command of {@code jless -- COMMAND}, whose output the viewer shows. */
final class ViewedProgram implements AutoCloseable {
  /** How scripts and the programs of Linux and macOS start. */
  private static final List<String> PROGRAM_STARTS =
      List.of("#!", "\u007FELF", "\u00CF\u00FA", "\u00CA\u00FE");

  private final Process process;
  private final Input input;

  /** Starts it with nothing on its stdin, as the keys are the viewer's. */
  ViewedProgram(Invocation invocation) {
    List<String> words = invocation.arguments.command();
    PipedProgram program;
    try {
      program = PipedProgram.start(Programs.command(words).redirectInput(new File("/dev/null")));
    } catch (IOException e) {
      throw new InputException(
          "cannot run " + words.getFirst() + ": " + InputException.describe(e));
    }
    process = program.process();
    input = Inputs.ofProgram(invocation, program);
    var _ =
        process
            .onExit()
            .thenRun(() -> input.original().notice("exited with " + process.exitValue()));
  }

  /**
   * Whether the words after {@code --} are a command. They may also be files whose names start with
   * a dash, so the name of a file is a command only in log mode, and only if it is a program.
   */
  static boolean isAskedFor(Invocation invocation, boolean inLogMode) {
    Arguments arguments = invocation.arguments;
    if (arguments.command().isEmpty() || arguments.operands().size() > arguments.command().size()) {
      return false;
    }
    String name = arguments.command().getFirst();
    try {
      if (Inputs.exists(invocation.host, name)) {
        return inLogMode && isProgram(invocation.host.directory().resolve(name));
      }
      return Arrays.stream(invocation.config.variable("PATH").split(":", -1))
          .anyMatch(directory -> Files.isExecutable(Path.of(directory).resolve(name)));
    } catch (InvalidPathException | IOException _) {
      return false;
    }
  }

  private static boolean isProgram(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isExecutable(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return PROGRAM_STARTS.stream().anyMatch(new String(in.readNBytes(4), ISO_8859_1)::startsWith);
    }
  }

  Input input() {
    return input;
  }

  /** Its exit status if it has ended by itself; otherwise 0. */
  int status() {
    return process.isAlive() ? Exit.OK : process.exitValue();
  }

  @Override
  public void close() {
    Programs.stop(process);
  }
}
