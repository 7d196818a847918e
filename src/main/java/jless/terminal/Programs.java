package jless.terminal;

import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** Starts other programs. */
public final class Programs {
  private Programs() {}

  /** Prepares a program to run in the environment that the user gave to jless. */
  public static ProcessBuilder command(List<String> words) {
    ProcessBuilder builder = new ProcessBuilder(words);
    UserEnvironment.restore(builder.environment());
    return builder;
  }

  /** Prepares a shell command that the user wrote. The shell does not interpret the arguments. */
  public static ProcessBuilder shell(String line, String... arguments) {
    List<String> words =
        new ArrayList<>(
            List.of("/bin/sh", "-c", arguments.length == 0 ? line : line + " \"$@\"", "sh"));
    words.addAll(List.of(arguments));
    return command(words);
  }

  /**
   * Like {@link #shell}, for a program that may leave a child behind, as xclip does to serve the
   * clipboard. That child is in our process group, so it must ignore what is meant for jless: if
   * Ctrl-Z stopped it, every paste on the desktop would hang.
   */
  static ProcessBuilder shielded(String line, String... arguments) {
    return shell("trap '' TSTP INT QUIT HUP; " + line, arguments);
  }

  /**
   * Connects a program to the terminal, wherever our own streams lead. It gets the real device
   * where possible, because some programs, such as emacsclient and tmux, cannot work with /dev/tty.
   */
  public static ProcessBuilder onTerminal(ProcessBuilder program) {
    File device = JobControl.terminalDevice();
    return program.redirectInput(device).redirectOutput(device).redirectErrorStream(true);
  }

  /** Kills a program and every process that it has started. */
  public static void stop(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  public static int await(Process process) {
    return process.onExit().join().exitValue();
  }
}
