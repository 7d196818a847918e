package jless.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The kinds of input on which bin/fuzz has found a fault. A char here stands for a byte. */
class FuzzFindingsTest {
  static Stream<String> diagnostics() {
    return Stream.of("\u00ff\n" + "text\n".repeat(100) + "cut short in a character \u00d3");
  }

  @ParameterizedTest
  @MethodSource("diagnostics")
  void passesInEveryDialectAndConverter(String input) {
    for (int padding = 0; padding < 6; padding++) {
      FuzzTarget.fuzzerTestOneInput(("\n".repeat(padding) + input).getBytes(ISO_8859_1));
    }
  }

  @Test
  void aPrefixThatIsNotUtf8Passes() throws IOException {
    FuzzTarget.fuzzerTestOneInput(
        Files.readAllBytes(Path.of("src/test/resources/fuzz/prefix-that-is-not-utf-8.bin")));
  }
}
