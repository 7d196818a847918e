package jless.cli.commands;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;
import jless.base.FileNames;
import jless.base.Threads;
import jless.source.Input;
import jless.terminal.Libc;
import jless.terminal.PipedProgram;
import jless.terminal.Programs;
import jless.terminal.Signals;

/** The command of {@code jless log -- COMMAND}: its output is read, and signals are passed on. */
final class ChildProcess {
  /** After a signal has ended the command, its children get this long for their last lines. */
  private static final int LAST_LINES_MILLIS = 2000;

  private final Invocation invocation;

  ChildProcess(Invocation invocation) {
    this.invocation = invocation;
  }

  /** Returns the command's exit status, or if that is 0 the reader's. */
  int run(ToIntFunction<Input> reader) {
    List<String> words = invocation.arguments.command();
    PipedProgram program;
    try {
      if (words.stream().anyMatch(FileNames::hasLostBytes)) {
        throw new IOException("an argument is not UTF-8; run the command with 2>&1 | jless log");
      }
      program =
          PipedProgram.start(
              Programs.command(words).redirectInput(ProcessBuilder.Redirect.INHERIT));
    } catch (IOException e) {
      String reason = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
      invocation.say(
          "cannot run "
              + words.getFirst()
              + ": "
              + reason.replaceAll("^.*error[:=] ?[0-9]+,? \\(?|\\) *$", ""));
      return Exit.CANNOT_RUN;
    }
    List<Runnable> undo = forwardSignals(program);
    try {
      int code = reader.applyAsInt(Inputs.ofProgram(invocation, program));
      invocation.flush();
      program.closeOutput(); // The reader may have stopped early, as with --take.
      int status = Programs.await(program.process());
      return status != 0 ? status : code;
    } finally {
      undo.forEach(Runnable::run);
    }
  }

  private static List<Runnable> forwardSignals(PipedProgram program) {
    Process process = program.process();
    IntConsumer forward =
        signal -> {
          if (process.isAlive()) {
            Libc.kill(process.pid(), signal);
          }
        };
    // A child that outlives the command, such as a daemon, must not keep jless from ending.
    IntConsumer stopReading =
        _ ->
            Threads.start(
                "last-lines",
                () -> {
                  Programs.await(process);
                  Threads.sleep(LAST_LINES_MILLIS);
                  program.closeOutput();
                });
    // The keys reach the command by themselves, and a second interrupt often means "stop at once".
    boolean foreground = Libc.isInForeground();
    return List.of(
        Signals.handle("TERM", forward.andThen(stopReading)),
        Signals.handle("HUP", forward.andThen(stopReading)),
        Signals.handle("USR1", forward),
        Signals.handle("INT", skipFirst(foreground, forward).andThen(stopReading)),
        Signals.handle("QUIT", skipFirst(foreground, forward).andThen(stopReading)));
  }

  private static IntConsumer skipFirst(boolean wanted, IntConsumer action) {
    AtomicBoolean skip = new AtomicBoolean(wanted);
    return signal -> {
      if (!skip.getAndSet(false)) {
        action.accept(signal);
      }
    };
  }
}
