package jless.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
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

  private record Route(String name, ProcessBuilder program, Charset charset) {}

  private final List<Route> routes = new ArrayList<>();

  /** {@code chosen} is a shell command, "osc52", or empty to choose by the environment. */
  public Clipboard(String chosen, Map<String, String> environment) {
    if (!chosen.isEmpty()) {
      if (!chosen.equals("osc52")) {
        routes.add(new Route(chosen, Programs.shell(chosen), UTF_8));
      }
      return;
    }
    Predicate<String> isSet = name -> !environment.getOrDefault(name, "").isEmpty();
    String path = environment.getOrDefault("PATH", "");
    addIfInstalled(Libc.MAC && !isSet.test("SSH_CONNECTION"), path, UTF_8, "pbcopy");
    addIfInstalled(isSet.test("WAYLAND_DISPLAY"), path, UTF_8, "wl-copy");
    addIfInstalled(isSet.test("DISPLAY"), path, UTF_8, "xclip", "-selection", "clipboard");
    addIfInstalled(isSet.test("DISPLAY"), path, UTF_8, "xsel", "--clipboard", "--input");
    addIfInstalled(isSet.test("WSL_DISTRO_NAME"), path, StandardCharsets.UTF_16LE, "clip.exe");
  }

  private void addIfInstalled(
      boolean applies, String searchPath, Charset charset, String name, String... arguments) {
    Arrays.stream(searchPath.split(":"))
        .filter(directory -> applies && directory.startsWith("/"))
        .map(directory -> Path.of(directory, name))
        .filter(Files::isExecutable)
        .findFirst()
        .map(program -> Stream.concat(Stream.of(program.toString()), Stream.of(arguments)).toList())
        .ifPresent(words -> routes.add(new Route(name, Programs.command(words), charset)));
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
          send(
              route,
              route.charset().equals(UTF_8)
                  ? text
                  : new String(text, UTF_8).getBytes(route.charset()));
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
