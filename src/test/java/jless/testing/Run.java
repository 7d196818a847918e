package jless.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a command did. */
public record Run(int code, String out, String err) {
  /** Runs a program to its end, with the text on its stdin. */
  public static Run of(ProcessBuilder program, String input) {
    try {
      Path in = Files.writeString(Files.createTempFile("jless-test", ".in"), input);
      Path err = Files.createTempFile("jless-test", ".err");
      try {
        Process process = program.redirectInput(in.toFile()).redirectError(err.toFile()).start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.onExit().join().exitValue(), out, Files.readString(err));
      } finally {
        Files.delete(in);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What jq prints for the input. */
  public static String jq(String input, String... arguments) {
    Tools.require("jq");
    return of(
            new ProcessBuilder(Stream.concat(Stream.of("jq"), Stream.of(arguments)).toList()),
            input)
        .ok();
  }

  /** The output of a run that has to have succeeded. */
  public String ok() {
    assertThat(code).as("exit code, with stderr: %s", err).isZero();
    return out;
  }
}
