package jless.terminal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Starts other programs. */
public final class Programs {
  /** The launcher keeps under this prefix the variables that it changes for the JVM's sake. */
  private static final String SAVED = "JLESS_SAVED_";

  private Programs() {}

  /** A program with its arguments, in the environment that the user gave to this one. */
  public static ProcessBuilder command(List<String> words) {
    ProcessBuilder builder = new ProcessBuilder(words);
    Map<String, String> environment = builder.environment();
    for (String name : List.copyOf(environment.keySet())) {
      if (name.startsWith(SAVED)) {
        String value = requireNonNull(environment.remove(name));
        environment.compute(
            name.substring(SAVED.length()), (_, _) -> value.isEmpty() ? null : value);
      }
    }
    return builder;
  }

  /** A shell line that the user wrote. The arguments follow it as words that no shell reads. */
  public static ProcessBuilder shell(String line, String... arguments) {
    List<String> words =
        new ArrayList<>(
            List.of("/bin/sh", "-c", arguments.length == 0 ? line : line + " \"$@\"", "sh"));
    words.addAll(List.of(arguments));
    return command(words);
  }

  /** Ends a program and whatever it has started. */
  public static void stop(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  public static int await(Process process) {
    return process.onExit().join().exitValue();
  }
}
