package jless.cli.commands;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;
import jless.base.InputException;
import jless.source.Input;
import jless.terminal.Libc;
import jless.terminal.Programs;
import jless.terminal.Signals;

/** The command of {@code jless log -- COMMAND}: its output is read, and signals are passed on. */
final class ChildProcess {
  private final Invocation invocation;

  ChildProcess(Invocation invocation) {
    this.invocation = invocation;
  }

  /** Returns the command's exit status, or if that is 0 the reader's. */
  int run(ToIntFunction<Input> reader) {
    List<String> words = invocation.arguments.command();
    Process process;
    try {
      // One pipe for both streams keeps their lines in the order in which they were written.
      process =
          Programs.command(words)
              .redirectInput(ProcessBuilder.Redirect.INHERIT)
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      String reason = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
      invocation.say(
          "cannot run "
              + words.getFirst()
              + ": "
              + reason.replaceAll("^.*error[:=] ?[0-9]+,? \\(?|\\) *$", ""));
      return Exit.CANNOT_RUN;
    }
    List<Runnable> undo = forwardSignals(process);
    try {
      int code =
          reader.applyAsInt(
              Input.stream(
                  words.getFirst(),
                  process.getInputStream(),
                  Inputs.options(invocation.arguments)));
      invocation.flush();
      // If the reader stopped early, as with --take, the command learns of it as from head.
      process.getInputStream().close();
      int status = Programs.await(process);
      return status != 0 ? status : code;
    } catch (IOException e) {
      throw new InputException(e);
    } finally {
      undo.forEach(Runnable::run);
    }
  }

  private static List<Runnable> forwardSignals(Process process) {
    IntConsumer forward = signal -> Libc.kill(process.pid(), signal);
    // Ctrl-C reaches the command by itself, and a second interrupt often means "stop at once".
    AtomicBoolean cameFromKeys = new AtomicBoolean(Libc.isInForeground());
    IntConsumer interrupt =
        signal -> {
          if (!cameFromKeys.getAndSet(false)) {
            forward.accept(signal);
          }
        };
    return List.of(
        Signals.handle("TERM", forward),
        Signals.handle("HUP", forward),
        Signals.handle("USR1", forward),
        Signals.handle("INT", interrupt));
  }
}
