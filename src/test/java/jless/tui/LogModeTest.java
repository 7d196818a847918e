package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.format.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Log mode and filters, by keys. */
class LogModeTest {
  @TempDir Path directory;

  private static Driver log() {
    return Driver.sample("app.jsonl", "set timezone=UTC", "set timestamp-format=%T");
  }

  @Test
  void aLogIsRecognisedAndEachRecordIsALineThatUnfolds() {
    Driver driver = log();
    assertThat(driver.status()).contains("1 text line", "L for log mode");
    assertThat(driver.keys("Lj").rows())
        .hasSize(7)
        .contains("▶ 10:30:00 INFO  http: listening port=8080");
    assertThat(driver.keys("ll").path()).isEqualTo("input[1].time");
    assertThat(driver.keys("hh").rows()).hasSize(7);
  }

  @Test
  void searchAndYankWorkOnLogLines() {
    Driver driver = log().keys("L/slow<CR>");
    assertThat(driver.styled(Role.CURRENT_MATCH)).containsExactly("slow");
    assertThat(driver.copied("yv")).startsWith("{ \"time\": \"2026-01-15T10:30:04.900Z\"");
  }

  @Test
  void levelsHideRecordsAndErrorsCanBeVisited() {
    Driver driver = log().keys("L");
    assertThat(driver.keys("]e").path()).isEqualTo("input[5]");
    assertThat(driver.keys("]e").message()).isEqualTo("No later error");
    assertThat(driver.keys("G[e").path()).isEqualTo("input[5]");
    assertThat(driver.keys(":level warn<CR>").rows()).hasSize(3);
  }

  @Test
  void theElementsOfOneArrayAreRecordsAndTakeATemplate() {
    Driver driver =
        Driver.of(
            "[\n {\n  \"msg\": \"a\"\n },\n {\n  \"msg\": \"b\"\n }\n]",
            "set mode=log",
            "set format=<{msg}>");
    assertThat(driver.rows().subList(1, 3)).containsExactly("  <a>", "  <b>");
  }

  @Test
  void aFilterKeepsIndexesAndLimitsSearch() {
    Driver driver = Driver.sample("shop.json").keys(":goto .users[1].age<CR>&.age > 30<CR>");
    assertThat(driver.status()).contains("2 of 3");
    assertThat(driver.path()).isEqualTo("input.users[2]");
    assertThat(driver.keys("/@example<CR>").message()).endsWith("[2/2]");
    assertThat(driver.keys("&/owner<CR>").status()).contains("1 of 1 of 3");
    assertThat(driver.keys("&<C-u><CR>").status()).doesNotContain("&");
  }

  @Test
  void theFocusGoesToTheNearestRecordThatPasses() {
    Driver driver =
        Driver.of(
            IntStream.range(0, 300_000)
                .mapToObj(n -> "{\"k\":" + n % 1000 + "}\n")
                .collect(Collectors.joining()));
    assertThat(driver.keys(":goto input[250500]<CR>&.k == 5<CR>").path())
        .isEqualTo("input[251005]");
  }

  @Test
  void aCommandIsFedOnlyWhatTheFilterShows() {
    assertThat(
            Driver.of("[{\"n\":1},{\"n\":50}]")
                .keys("&.n > 9<CR>:pipe cat<CR>")
                .awaitText("n: 50")
                .rows())
        .hasSize(3);
  }

  @Test
  void theMatchingSubsetCanBeSaved() {
    log()
        .keys(
            "&.logger == \"db\"<CR>:write "
                + directory
                + "/db.jsonl<CR>:write "
                + directory
                + "/db.csv<CR>");
    assertThat(directory.resolve("db.jsonl")).content().hasLineCount(2).contains("slow query");
    assertThat(directory.resolve("db.csv"))
        .content()
        .hasLineCount(3)
        .startsWith("time,level,logger,msg,table,ms\r\n");
  }
}
