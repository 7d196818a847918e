package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import jless.testing.Run;
import org.junit.jupiter.api.Test;

/** {@code jless log --jq}. */
class LogJqTest {
  private static final String LOG =
      """
      {"level":30,"msg":"a","ms":3}
      booting
      web | {"level":40,"msg":"b","ms":1500,"token":"hunter2"}
      """;

  private static Run log(String input, String... words) {
    return Jless.given(input)
        .run(Stream.concat(Stream.of("log"), Stream.of(words)).toArray(String[]::new));
  }

  @Test
  void itChoosesAndReshapesRecordsAndLeavesTextAlone() {
    assertThat(
            log(LOG, "--jq", "select(.ms > 1000) | .s = .ms / 1000 | del(.ms, .token)")
                .ok()
                .lines())
        .satisfiesExactly(
            text -> assertThat(text).isEqualTo("booting"),
            record -> assertThat(record).contains("web |", "WARN").endsWith("b s=1.5"));
    assertThat(log(LOG, "--jq", ".").ok()).isEqualTo(log(LOG).ok());
    assertThat(log(LOG, "--take", "1", "-j", "--jq", "select(.ms > 9) | .ms, [.msg]").ok())
        .isEqualTo("1500\n[\"b\"]\n");
  }

  @Test
  void theRecognisedPartsAreVariables() {
    String line =
        "{\"severity\":\"WARNING\",\"@timestamp\":\"2026-01-02T03:04:05.5Z\",\"message\":\"hi\"}\n{\"a\":1}";
    assertThat(log(line, "--jq", "\"\\($level) \\($time) \\($message)\"").ok())
        .isEqualTo("warn 1767323045.5 hi\nnull null null\n");
  }

  @Test
  void aProgramCannotGetRoundRedactionOrActOnTheTerminal() {
    assertThat(log(LOG, "--redact", "token", "--jq", "., tojson, {msg: .token}").ok())
        .contains("REDACTED")
        .doesNotContain("hunter2");
    assertThat(log("{\"msg\":\"\\u001b]0;x\\u0007\"}", "--jq", ".msg").ok())
        .doesNotContain("\u001b", "\u0007");
  }

  @Test
  void aFailureIsReportedAndTheRestGoOn() {
    Run run = log(LOG, "-j", "--jq", ".token | ascii_upcase");
    assertThat(run.out()).isEqualTo("HUNTER2\n");
    assertThat(run.err()).contains("--jq failed on record 1: explode input must be a string");
    assertThat(run.code()).isEqualTo(5);
    assertThat(log(LOG, "--jq", "$nope").err()).contains("column 1: $nope is not defined");
  }
}
