package jless.terminal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Starts other programs. */
public final class Programs {
  /** When the launcher changes a variable for the JVM, it saves the old value under this prefix. */
  private static final String SAVED_PREFIX = "JLESS_SAVED_";

  private Programs() {}

  /** Prepares a program to run in the environment that the user gave to jless. */
  public static ProcessBuilder command(List<String> words) {
    ProcessBuilder builder = new ProcessBuilder(words);
    Map<String, String> environment = builder.environment();
    for (String name : List.copyOf(environment.keySet())) {
      if (name.startsWith(SAVED_PREFIX)) {
        String value = requireNonNull(environment.remove(name));
        environment.compute(
            name.substring(SAVED_PREFIX.length()), (_, _) -> value.isEmpty() ? null : value);
      }
    }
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
