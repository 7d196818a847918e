package jless.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import jless.base.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Copies text with the first clipboard program that suits the environment and works. If there is
 * none, the caller falls back on the terminal's OSC 52 escape sequence.
 */
public final class Clipboard {
  /** tmux drops a sequence of over 1 MiB, and base 64 adds a third. */
  public static final int OSC_52_LIMIT = 750_000;

  private static final int PROGRAM_LIMIT = 32_000_000;
  private static final int TIMEOUT_SECONDS = 3;

  /** Which program took the text, if any did, and what went wrong with those tried before. */
  public record Delivery(@Nullable String program, List<String> failures) {}

  private record Route(String name, ProcessBuilder program) {}

  private final List<Route> routes = new ArrayList<>();

  /** {@code chosen} is a shell command, "osc52", or empty to choose by the environment. */
  public Clipboard(String chosen, Map<String, String> environment) {
    this(chosen, environment, Libc.MAC);
  }

  Clipboard(String chosen, Map<String, String> environment, boolean mac) {
    if (!chosen.isEmpty()) {
      if (!chosen.equals("osc52")) {
        add(chosen, Programs.shielded(chosen));
      }
      return;
    }
    Predicate<String> isSet = name -> !environment.getOrDefault(name, "").isEmpty();
    String path = environment.getOrDefault("PATH", "");
    addIfInstalled(mac && !isSet.test("SSH_CONNECTION"), path, "pbcopy");
    addIfInstalled(isSet.test("WAYLAND_DISPLAY"), path, "wl-copy");
    addIfInstalled(isSet.test("DISPLAY"), path, "xclip", "-selection", "clipboard");
    addIfInstalled(isSet.test("DISPLAY"), path, "xsel", "--clipboard", "--input");
    addIfInstalled(isSet.test("WSL_DISTRO_NAME"), path, "clip.exe");
  }

  private void addIfInstalled(
      boolean applies, String searchPath, String name, String... arguments) {
    Arrays.stream(searchPath.split(":"))
        .filter(directory -> applies && directory.startsWith("/"))
        .map(directory -> Path.of(directory, name))
        .filter(Files::isExecutable)
        .findFirst()
        .map(program -> Stream.concat(Stream.of(program.toString()), Stream.of(arguments)))
        .ifPresent(words -> add(name, Programs.shielded("exec", words.toArray(String[]::new))));
  }

  private void add(String name, ProcessBuilder program) {
    if (isProgram(name, "pbcopy")) {
      // It reads its input in the locale's encoding, and as Mac OS Roman if there is no locale.
      program.environment().put("LC_ALL", "en_US.UTF-8");
      program.environment().put("LANG", "en_US.UTF-8");
    }
    routes.add(new Route(name, program));
  }

  private static boolean isProgram(String command, String program) {
    return command.equals(program) || (command.endsWith("/" + program) && !command.contains(" "));
  }

  /**
   * clip.exe takes UTF-16 or an old code page, and guesses which it has. It guesses rightly for
   * ASCII. Other text needs a byte-order mark, which it may leave in the clipboard.
   */
  private static byte[] encodeForWindows(byte[] utf8) {
    String text = new String(utf8, UTF_8);
    boolean ascii = text.chars().allMatch(c -> c < 0x80);
    return (ascii ? text : "\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE);
  }

  /** The largest text, in bytes, that the preferred route accepts. */
  public int limit() {
    return routes.isEmpty() ? OSC_52_LIMIT : PROGRAM_LIMIT;
  }

  /** Tries each program in turn. If none takes the text, OSC 52 is left to the caller. */
  public Delivery copy(byte[] text) {
    List<String> failures = new ArrayList<>();
    for (Route route : routes) {
      String failure =
          send(route, isProgram(route.name(), "clip.exe") ? encodeForWindows(text) : text);
      if (failure == null) {
        return new Delivery(route.name(), failures);
      }
      failures.add(route.name() + " " + failure);
    }
    return new Delivery(null, failures);
  }

  /** Returns what went wrong, or null if the program accepted the text. */
  private static @Nullable String send(Route route, byte[] text) {
    try {
      // Some programs leave a child running to serve the selection, which would keep a pipe open.
      Process process =
          route
              .program()
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      Threads.start(
          "clipboard",
          () -> {
            try (OutputStream in = process.getOutputStream()) {
              in.write(text);
            } catch (IOException _) {
              // The program closed its input early. Its exit status is reported below.
            }
          });
      if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        Programs.stop(process);
        return "hung";
      }
      return process.exitValue() == 0 ? null : "exited with " + process.exitValue();
    } catch (IOException | InterruptedException _) {
      return "could not be run";
    }
  }
}
