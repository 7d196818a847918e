package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import jless.source.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Time, stack traces and arrays of records in the viewer's log mode. */
class LogTimeModeTest {
  private static final String LOG =
      """
      {"time":"2026-01-15T10:00:00Z","level":"info","msg":"first"}
      {"time":"2026-01-15T10:20:00Z","level":"error","msg":"last","stack":"Error: x\\n  at one"}
      some trace
      {"time":"2026-01-15T10:05:00Z","level":"info","msg":"middle"}
      """;

  private static Driver log(String text, String... statements) {
    return Driver.of(
        text,
        Stream.concat(Stream.of("set mode=log", "set timezone=UTC"), Stream.of(statements))
            .toArray(String[]::new));
  }

  @Test
  void aRangeHidesRecordsWithTheirTextAndCanBeLifted() {
    Driver driver = log(LOG, "set until=10:10");
    assertThat(driver.keys(":since 10:01<CR>").screen())
        .contains("middle")
        .doesNotContain("first", "last", "trace");
    assertThat(driver.status()).contains("since 10:01");
    assertThat(driver.keys(":until<CR>").screen())
        .contains("middle", "last", "trace")
        .doesNotContain("first");
    assertThat(driver.keys(":since noon<CR>").message()).contains("not a time");
  }

  @Test
  void anEmptyScreenNamesTheCommandsThatBringTheRecordsBack() {
    Driver driver = log(LOG);
    assertThat(driver.keys(":since 2099-01-01<CR>").message()).endsWith(":since clears it");
    assertThat(driver.keys(":level error<CR>").message()).endsWith(":level and :since clear it");
  }

  @Test
  void timeGoesToTheEarliestRecordFromThenOn() {
    Driver driver = log(LOG);
    assertThat(driver.keys(":time 10:02<CR>").screen()).containsPattern("▶.*middle");
    assertThat(driver.keys(":level error<CR>:time 9:00<CR>").screen()).containsPattern("▶.*last");
    assertThat(driver.keys(":time 11:00<CR>").message()).contains("No record is from 11:00");
  }

  @Test
  void theTimelineGoesByTheFilterAndLeadsToItsTimes() {
    Driver driver = log(LOG);
    assertThat(driver.keys(":timeline<CR>").screen())
        .containsPattern("10:00 +1 +0 +░")
        .containsPattern("10:01 +0 +0");
    assertThat(driver.keys("j<CR>").screen()).containsPattern("▶.*middle");
    assertThat(driver.keys("&level() > 'info'<CR>:timeline<CR>").screen())
        .contains("10:20:00", "█")
        .doesNotContain("10:00:00");
  }

  @Test
  void wrappingShowsAStackTraceAsLines() {
    Driver driver = log(LOG);
    assertThat(driver.keys("W").screen()).containsPattern("(?m)^ +at one *$");
    assertThat(driver.keys("W").screen()).doesNotContainPattern("(?m)^ +at one *$");
  }

  @Test
  void theRecordsOfOtlpAreShownAndFilteredAsLines() {
    String record = "{\"severityText\":\"%s\",\"body\":{\"stringValue\":\"%s\"}}";
    String otlp =
        "{\"resourceLogs\":[{\"scopeLogs\":[{\"logRecords\":[%s,%s]}]}]}"
            .formatted(record.formatted("INFO", "calm"), record.formatted("ERROR", "boom"));
    assertThat(log(otlp).screen()).contains("INFO  calm", "ERROR boom");
    assertThat(log(otlp, "set where=body == 'boom'").screen())
        .contains("ERROR boom")
        .doesNotContain("calm");
  }

  @Test
  void aSettingThatOnlyTheCommandGoesBySaysSo() {
    assertThat(log(LOG, "set layout=block").message()).contains("Only jless log goes by layout");
    assertThat(log(LOG).keys(":set elide<CR>").message()).contains("elide");
  }

  @Test
  void aGuessAMissingLevelAndLogfmtAreMentioned() {
    log("{\"level\":4,\"msg\":\"m\"}").await(driver -> driver.message().contains("syslog"));
    log("{\"msg\":\"m\"}", "set level=error")
        .await(driver -> driver.message().contains("no record has a level"));
    log("level=info msg=a\nlevel=warn msg=b\n")
        .await(driver -> driver.message().contains("--logfmt"));
  }

  @Test
  void theNextFileKeepsTheLevelAndTheFilter(@TempDir Path directory) throws IOException {
    Input first = Driver.input(Files.writeString(directory.resolve("a"), LOG));
    Input second =
        Driver.input(Files.writeString(directory.resolve("b"), LOG.replace("last", "other")));
    Driver driver =
        new Driver(Driver.config(Map.of(), "set mode=log"), Driver.launch(first, second));
    assertThat(driver.keys(":level error<CR>:next<CR>").screen())
        .contains("other")
        .doesNotContain("INFO");
    assertThat(driver.keys(":level<CR>&msg == 'middle'<CR>:previous<CR>").screen())
        .contains("middle")
        .doesNotContain("last");
  }
}
