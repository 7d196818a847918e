package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Calls each of jq's builtins, by the examples in jq-builtins.txt. */
class JqBuiltinsTest {
  record Example(String signature, String program, String expected) {}

  static List<Example> examples() throws IOException {
    try (InputStream file = JqBuiltinsTest.class.getResourceAsStream("/jq-builtins.txt")) {
      return new String(file.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(" => ", -1))
          .map(parts -> new Example(parts[0], parts[1], parts[2]))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void aBuiltinGivesItsResult(Example example) {
    Run run =
        Jless.given("7 8 9")
            .with("TZ", "UTC")
            .with("WHO", "me")
            .run("jq", "-nc", "--", example.program());
    String status = run.code() == 0 ? "" : "exit " + run.code();
    assertThat(example.program())
        .containsPattern("\\b" + example.signature().split("/", -1)[0] + "\\b");
    assertThat((run.out() + run.err() + status).strip().replace('\n', ' '))
        .isEqualTo(example.expected());
  }

  @Test
  void everyBuiltinHasAnExample() throws IOException {
    assertThat(examples())
        .extracting(Example::signature)
        .containsExactlyInAnyOrderElementsOf(
            Jless.given("").run("jq", "-nr", "builtins[]").ok().lines().toList());
  }
}
