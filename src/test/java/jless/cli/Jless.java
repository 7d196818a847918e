package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import jless.cli.commands.Host;
import jless.terminal.Terminal;
import jless.testing.Run;

/** Runs the command line in this process, with no terminal and no config of the user's. */
final class Jless {
  private final Map<String, String> environment = new HashMap<>();
  private InputStream in = InputStream.nullInputStream();
  private Path directory = Path.of("testdata").toAbsolutePath();
  private boolean piped;
  private boolean toTerminal;
  private Terminal terminal;

  static Jless given(String input) {
    return given(input.getBytes(UTF_8));
  }

  static Jless given(byte[] input) {
    return given(new ByteArrayInputStream(input));
  }

  static Jless given(InputStream input) {
    Jless jless = new Jless();
    jless.in = input;
    jless.piped = true;
    return jless;
  }

  Jless in(Path workingDirectory) {
    directory = workingDirectory;
    return this;
  }

  Jless with(String variable, String value) {
    environment.put(variable, value);
    return this;
  }

  Jless toTerminal() {
    toTerminal = true;
    return this;
  }

  /** Gives the viewer a screen. */
  Jless at(Terminal screen) {
    terminal = screen;
    return toTerminal();
  }

  Run run(String... words) {
    return run(new ByteArrayOutputStream(), words);
  }

  /** Another thread may watch the output grow. */
  Run run(ByteArrayOutputStream out, String... words) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    IntPredicate isTerminal =
        descriptor -> descriptor == Host.IN ? !piped : toTerminal && descriptor == Host.OUT;
    int code =
        new Cli(
                new Host(
                    in, out, err, environment, directory, isTerminal, () -> piped, () -> terminal))
            .run(List.of(words));
    return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
  }
}
