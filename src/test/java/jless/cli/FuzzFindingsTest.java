package jless.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.stream.Stream;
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
}
