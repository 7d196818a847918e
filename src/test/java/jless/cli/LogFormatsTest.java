package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import jless.testing.Await;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where each producer's time, level and message are found, and what is not taken for them. */
class LogFormatsTest {
  private static final String TEN = "2026-01-15T10:00:00";

  private static Run log(String input, String... flags) {
    return Jless.given(input.replace("TEN", TEN))
        .run(
            Stream.concat(Stream.of("log", "-z", "UTC", "-T", "%T"), Stream.of(flags))
                .toArray(String[]::new));
  }

  private static String sample(String name) throws IOException {
    return Files.readString(Path.of("testdata/logs", name + ".jsonl"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pino",
        "bunyan",
        "winston",
        "logback",
        "logstash",
        "structlog",
        "loguru",
        "python-json-logger",
        "monolog",
        "log4j2",
        "log4j2-ecs",
        "log4j2-gelf"
      })
  void theOutputOfRealLoggersIsUnderstoodWithoutAGuess(String logger) throws IOException {
    String headline = "(?m)^\\d\\d:\\d\\d:\\d\\d %-5s (\\S+: )?%s";
    Run run = log(sample(logger));
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .containsPattern(headline.formatted("DEBUG", "listening.*8080"))
        .containsPattern(headline.formatted("WARN", "slow query"))
        .containsPattern(headline.formatted("ERROR", "payment failed"))
        .containsPattern(
            "(?m)^ {4}\\s*(at (Shop\\.)?charge ?\\(\\S+\\)|File .* in charge|/app/shop.php:8)$");
  }

  @Test
  void soIsCaddys() throws IOException {
    assertThat(log(sample("caddy"), "-n", "-l", "error").ok())
        .isEqualTo(
            """
            19:38:25 ERROR http.log.error: payment failed
            19:38:25 ERROR http.log.access: handled request
            """);
  }

  @ParameterizedTest
  @CsvFileSource(
      files = "testdata/logs/formats.txt",
      delimiterString = " => ",
      quoteCharacter = '`')
  void aLineComesOutRight(String line, String expected) {
    assertThat(log(line)).isEqualTo(new Run(0, expected + "\n", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1768471200",
        "1.7684712e9",
        "1768471200000.25",
        "\"1768471200000000000\"",
        "\"20260115100000\"",
        "\"2026/01/15 10:00\"",
        "\"2026-01-15 11:00:00.123 CET\"",
        "\"2026-01-15 05:00:00 -0500 EST\"",
        "\"2026-01-15T11:00:00+01:00[Europe/Berlin]\"",
        "\"15/Jan/2026:11:00:00 +0100\"",
        "\"15\\/Jan\\/2026:11:00:00 +0100\"",
        "\"Thu, 15 Jan 2026 10:00:00 GMT\""
      })
  void aTimeHasManySpellings(String time) {
    assertThat(log("{\"time\":" + time + "}", "-T", "%FT%T").ok()).isEqualTo(TEN + "\n");
  }

  @Test
  void aGuessedScaleIsAnnouncedOnceAndCanBeSet() {
    String input = "{\"level\":4,\"msg\":\"a\"}\n{\"level\":3,\"msg\":\"b\"}\n";
    Run guessed = log(input);
    assertThat(guessed.out()).isEqualTo("WARN  a\nERROR b\n");
    assertThat(guessed.err().lines())
        .singleElement()
        .asString()
        .contains("syslog", "--level-scale");
    assertThat(log(input, "--level-scale", "nextcloud"))
        .isEqualTo(new Run(0, "FATAL a\nERROR b\n", ""));
    assertThat(log(input, "--level-scale", "richter").code()).isEqualTo(2);
    assertThat(log("{\"status\":503}", "--level-key", "status", "--level-scale", "http").ok())
        .isEqualTo("ERROR status=503\n");
  }

  @Test
  void aFormatOutlastsTheKeysThatIdentifyIt() {
    String line = "{\"level\":2,\"reqId\":1,\"remoteAddr\":1,\"app\":\"core\",\"message\":\"m\"}";
    assertThat(log(line, "-n")).isEqualTo(new Run(0, "WARN  core: m\n", ""));
    assertThat(log(line, "-e", "reqId,level").ok()).isEqualTo("core: m remoteAddr=1\n");
  }

  @Test
  void aUserCanAddAFormat(@TempDir Path directory) throws IOException {
    Path config = directory.resolve("config");
    Files.writeString(
        config,
        "log-format shop when=sev,what time=at level=sev scale=python message=what\n"
            + "log-format bad when=a colour=b\n");
    Run run = log("{\"at\":\"TENZ\",\"sev\":40,\"what\":\"m\"}", "--config", config.toString());
    assertThat(run.out()).isEqualTo("10:00:00 ERROR m\n");
    assertThat(run.err()).contains("config:2", "colour=b");
  }

  @Test
  void quotedJsonDoesNotHideItsLine() {
    String json = " {\"level\":\"info\",\"msg\":\"busy\"}\n";
    for (String sentence :
        List.of("10:00 ERROR", "[error] 7#7:", "upstream replied:", "ERROR:root:x")) {
      assertThat(log(sentence + json, "-l", "error").out())
          .isEqualTo(sentence + " level=info msg=busy\n");
    }
    for (String label : List.of("web-1 |", "[pod/a/b]", "TENZ stdout F", "Jan 15 host app[1]:")) {
      assertThat(log(label + json, "-l", "error").out()).as(label).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "token=s3 \"token\":\"s3\" | {\"msg\":\"m\"}",
        "{\"token\":\"s3\"} said {\"msg\":\"m\"}",
        "{\"__CURSOR\":\"c\",\"MESSAGE\":\"{\\\"token\\\":\\\"s3\\\"}\"}",
        "{\"log\":\"cut {\\\"token\\\":\\\"s3\",\"stream\":\"stdout\"}",
        "{\"timeUnixNano\":1,\"attributes\":[{\"key\":\"token\",\"value\":{\"stringValue\":\"s3\"}}]}"
      })
  void redactionReachesIntoPrefixesAndEnvelopes(String line) {
    for (String layout : List.of("line", "json", "pretty")) {
      assertThat(log(line, "--redact", "token", "--layout", layout).ok())
          .contains("REDACTED")
          .doesNotContain("s3");
    }
  }

  @Test
  void theNamesOfADeepRecordStayShort() {
    String key = "{\"" + "k".repeat(200) + "\":";
    String deep = key.repeat(9000) + "{\"token\":\"s3\"}" + "}".repeat(9000);
    Run[] runs = new Run[2];
    // The product runs with a stack for nesting of this depth, and so must the test.
    Thread thread =
        new Thread(
            null,
            () -> Arrays.setAll(runs, i -> log(deep, "--redact", i == 0 ? "" : "token")),
            "deep",
            32 << 20);
    thread.start();
    Await.until(() -> !thread.isAlive());
    assertThat(runs[0].ok()).contains("s3").hasSizeLessThan(deep.length());
    assertThat(runs[1].ok()).contains("REDACTED").doesNotContain("s3");
  }

  @Test
  void templatesGetTheRecognisedParts() {
    assertThat(
            log(
                    "{\"@t\":\"TENZ\",\"@mt\":\"hi {N}\",\"N\":2}",
                    "--format",
                    "{time()} {level():level} {message()}")
                .ok())
        .isEqualTo("10:00:00 info hi 2\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--format={{.message}}",
        "--format=%(message)s",
        "--format=$message",
        "--format=json",
        "--format={if pid}x{end}",
        "-T15:04:05",
        "-TYYYY-MM-DD"
      })
  void anotherToolsSyntaxIsRefusedWithAHint(String flag) {
    Run run = log("{}", flag);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).containsAnyOf("{message}", "--layout", "{#if", "%H");
  }
}
