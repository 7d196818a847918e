package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import jless.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No error is hidden by --level or --since, whatever wrote the log. */
class LogSourcesTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      Asia/Manila => {"time":"2026-01-15 18:00:00 PST"} => 10:00
      Europe/Berlin => {"time":"2026-01-15 02:00:00 PST"} => 10:00
      Europe/London => {"time":"2026-07-15 11:00:00 BST"} => 10:00
      Asia/Kolkata => {"time":"2026-01-15 15:30:00 IST"} => 10:00
      America/Chicago => {"time":"2026-11-01 01:30:00 CDT"} => 06:30
      America/Chicago => {"time":"2026-11-01 01:30:00 CST"} => 07:30
      Asia/Tokyo => {"@timestamp":"2026-01-15 10:00:00.000","@message":"x"} => 10:00
      Asia/Tokyo => {"@timestamp":"2026-01-15 10:00:00.000","@ptr":"x"} => 10:00
      Asia/Tokyo => {"@timestamp":"2026-01-15T11:00:00","event":{"timezone":"+01:00"}} => 10:00
      Asia/Tokyo => {"datetime":{"date":"2026-01-15 11:00:00.0","timezone":"Europe/Paris"}} => 10:00
      UTC => {"startedDateTime":"2026-01-15T10:00:00Z","time":12.5} => 10:00
      UTC => {"meta":{"created_at":1768471200},"id":1768471260} => 10:00
      UTC => {"from":"2026-01-15T10:00:00Z","to":"2026-01-15T11:00:00Z"} => none
      UTC => {"id":1768471200} => none
      UTC => {"msg":"x","expires":"2020-01-01T00:00:00Z"} => none
      UTC => {"msg":"x","user":{"created_at":1500000000}} => none
      UTC => {"time":"2026-01-15 01:00:00 PM"} => 13:00
      """)
  void aTimeIsInItsOwnZone(String zone, String record, String utc) {
    String program = "if $time then $time | strftime(\"%H:%M\") else \"none\" end";
    assertThat(Jless.given(record).run("log", "-z", zone, "--jq", program).out())
        .isEqualTo(utc + "\n");
  }

  @Test
  void aGuessedTimeIsAnnounced() {
    assertThat(Jless.given("{\"seen\":\"2026-01-15T10:00:00Z\"}").run("log").err())
        .contains("taking the time from 'seen'");
  }

  @Test
  void anObjectInAnEnvelopeIsOpenedAndKeepsItsPath() {
    String record = "{\"@message\":{\"level\":\"error\",\"msg\":\"broken\",\"n\":1}}";
    assertThat(Jless.given(record).run("log", "--where", ".n == 1 && .[\"@message\"].n == 1").ok())
        .isEqualTo("ERROR broken n=1\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      2026-01-15T10:00:00Z [INFO] ready => false
      2026-01-15 10:00:00,123 - my app - DEBUG - tick => false
      INFO:root:retry after ERROR => false
      [info ] ready => false
      I0115 10:00:00.000 1 main.go:1] ready => false
      ts=1 level=debug msg=tick => false
      [INFO] sent {"level":"error"} => false
      E0115 10:00:00.000 1 main.go:1] INFO lost => true
      10:00:00 ERROR no INFO => true
      could not read INFO block => true
      GET /INFO failed => true
      LOG_DEBUG is not set => true
      10:00:00 my app ERROR bad [info] section => true
      [10:00:00: ERROR/MainProcess] no [debug] mode => true
      [10:00:00: INFO/MainProcess] ready => false
      [info] ERROR boom => true
      DEBU[0000] tick => false
      """)
  void aTextLineIsHiddenOnlyForAPlainLevel(String line, boolean shown) {
    assertThat(Jless.given(line + "\n").run("log", "-l", "warn").out().isEmpty()).isEqualTo(!shown);
  }

  @Test
  void theLinesUnderATextLineGoWithIt() {
    String hidden = "[INFO] settings:\n  a = 1\nend\n";
    String shown = "[ERROR] failed\n  DEBUG = True\nend\n";
    String crash = "Traceback (most recent call last):\n  File \"a.py\"\n";
    int times = 20_000;
    Run run = Jless.given((hidden + shown + hidden + crash).repeat(times)).run("log", "-l", "warn");
    assertThat(run.ok().equals((shown + crash).repeat(times)))
        .as(run.out().substring(0, 200))
        .isTrue();
    assertThat(run.err()).isEmpty();
  }

  @Test
  void textWithNoLevelsIsNotFilteredInSilence() {
    assertThat(Jless.given("one\ntwo\n").run("log", "-l", "warn").err())
        .contains("no line has a level");
  }

  @Test
  void aLineThatWaitsOnDiskIsPrintedAndSearchedWhole(@TempDir Path directory) throws IOException {
    String line = "2026-01-15T10:00:00Z [WARN] " + "é".repeat(1_500_000) + " needle\n";
    Files.writeString(directory.resolve("a.log"), line + "other\n");
    Jless jless = Jless.given("").in(directory);
    assertThat(jless.run("log", "--grep", "needle", "-l", "warn", "a.log").ok().equals(line))
        .isTrue();
    assertThat(jless.run("log", "--merge", "--grep", "needle", "a.log", "a.log").out())
        .hasSize(2 * ("a.log | " + line).length());
    assertThat(jless.run("log", "-l", "error", "a.log").ok()).isEmpty();
  }

  @Property(tries = 300, seed = "1")
  void linesThatWereCutShortNeverSwallowARecord(@ForAll Random random) {
    StringBuilder log = new StringBuilder();
    List<String> whole = new ArrayList<>();
    for (int n = 0; n < 12; n++) {
      String record = "{\"n\":" + n + ",\"a\":[{\"b\":[]},\"s\"],\"c\":{\"d\":true}}";
      if (random.nextInt(3) == 0) {
        whole.add(Integer.toString(n));
        log.append(record);
      } else {
        log.append(record, 0, random.nextInt(2, record.length()));
      }
      log.append('\n');
    }
    assertThat(Jless.given(log.toString()).run("log", "-j", "--format", "{n}").out().lines())
        .as(log.toString())
        .isEqualTo(whole);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Jan 15 10:00:01 host app[1]: ERROR disk full",
        "Segmentation fault",
        "ERRO[0000] boom",
        "error[E0308]: mismatch",
        "fail: App[0]",
        " ERROR disk full",
        "web-1  | Traceback (most recent call last):",
        "{\"level\":\"error\",\"msg\":\"cut sho"
      })
  void troubleIsNotHiddenWithTheLineAbove(String line) {
    assertThat(Jless.given("[INFO] a\n" + line + "\n").run("log", "-l", "error").ok())
        .isEqualTo(line + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ERROR 2026-01-15 11:00:00,123 boom",
        "2026-01-15 01:00:00 PM ERROR boom",
        "Jan 15 11:00:00 host app: boom",
        "10.0.0.1 - - [15/Jan/2026:11:00:00 +0000] \"GET /\" 500",
        "{\"time\":\"2026-01-15T11:00:00Z\",\"msg\":\"cut sho"
      })
  void aTextLineWithALaterTimeIsNotHiddenWithTheLineAbove(String line) {
    String log = "{\"time\":\"2026-01-15T10:00:00Z\"}\n  at 2026-01-15T12:00:00Z\n" + line + "\n";
    assertThat(Jless.given(log).run("log", "-z", "UTC", "--since", "2026-01-15T10:30").ok())
        .isEqualTo(line + "\n");
  }

  @Test
  void aTailOfTextCountsTheLinesThatHaveALevel() {
    assertThat(
            Jless.given("[ERROR] a\n[ERROR] b\n  at c\n[INFO] d\n")
                .run("log", "-l", "error", "--tail", "1")
                .ok())
        .isEqualTo("[ERROR] b\n  at c\n");
  }

  @Test
  void textInAnEnvelopeHasItsLevel() {
    assertThat(Jless.given("{\"log\":\"10:00:00 - ERROR - x\\n\"}").run("get", "level()").ok())
        .isEqualTo("\"error\"\n");
  }
}
