package jless.records.redaction;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Secrets in text that is no record. */
class TextRedactorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Authorization=Bearer abc ok | Authorization=[REDACTED] ok
          authorization: Basic abc ok | authorization: [REDACTED] ok
          {'password': 'a b', 'n': 1} | {'password': [REDACTED], 'n': 1}
          {"password": "a b", "n": 1  | {"password": "[REDACTED]", "n": 1
          at 10:02 user: ada          | at 10:02 user: ada
          set password = abc ok       | set password = [REDACTED] ok
          /in?password=abc&page=2     | /in?password=[REDACTED]&page=2
          """)
  void hidesTheWholeValueHoweverItIsWritten(String text, String shown) {
    assertThat(
            new String(
                new Secrets(List.of("password", "authorization")).inText(text.getBytes(UTF_8)),
                UTF_8))
        .isEqualTo(shown);
  }

  @Test
  void inAConfigFileAValueFillsItsLineAndItsBlock() {
    String text =
        "db:\n  password: correct horse\n  authorization: >-\n    one\n\n    two\n  port: 1\n";

    assertThat(
            new String(
                new Secrets(List.of("password", "authorization")).inText(text.getBytes(UTF_8)),
                UTF_8))
        .isEqualTo("db:\n  password: [REDACTED]\n  authorization: [REDACTED]\n  port: 1\n");
  }
}
