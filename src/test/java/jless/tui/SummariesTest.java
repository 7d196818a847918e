package jless.tui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jless.source.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Groups and sizes in the viewer. */
class SummariesTest {
  private static final String LOG =
      """
      {"time":"2026-01-15T10:01:00Z","path":"/a","ms":10}
      {"time":"2026-01-15T10:02:00Z","path":"/b","ms":700}
      {"time":"2026-01-15T10:05:00Z","path":"/a","ms":30}
      {"ms":1}
      """;

  private static final String ITEMS =
      "{\"name\":\"n\",\"items\":[{\"id\":1,\"thumb\":\"%s\"},{\"id\":2,\"thumb\":\"%s\"}]}"
          .formatted("x".repeat(98), "y".repeat(198));

  @Test
  void oneKeyGoesFromTheCountsToTheGroups() {
    Driver driver = Driver.of(LOG).keys("jjj==path<CR>");

    assertThat(driver.rows().getFirst()).containsPattern("group +count +sum +min +p50 +p90 +p95");
    assertThat(driver.rows().get(1)).containsPattern("/a +2 +40 ");
  }

  @Test
  void enterShowsARowsRecordsAndUndoComesBackToTheSortedTable() {
    Driver driver = Driver.of(LOG).keys(":count ms by path<CR>:sort -p95<CR>");
    List<String> table = driver.rows();

    assertThat(driver.keys("<CR>").status()).contains(".path == \"/b\"", "1 of 1 of 4");
    assertThat(driver.keys("u").rows()).isEqualTo(table);
    assertThat(driver.keys("G<CR>").status()).contains(".path == null", "1 of 1 of 4");
    assertThat(driver.keys("u").keys("q").status()).doesNotContain(".path ==").contains("1 of 4");
  }

  @Test
  void quitAndUndoInAGroupsRecordsLoseNothing() {
    Driver driver = Driver.of(LOG).keys(":count by path<CR>&.count == 1<CR><CR>").keys("q");

    assertThat(driver.status()).contains("records by .path", "1 of 2 of 3");
    assertThat(driver.keys("u").status()).doesNotContain("&");
  }

  @Test
  void underATakeARowHasOnlyTheRecordsThatWereCounted() {
    assertThat(Driver.of(LOG).keys(":take 2<CR>:count ms by path<CR><CR>").status())
        .contains("1 of 1 of");
  }

  @Test
  void sizesAreOfWhatHasArrivedSoFar() throws IOException {
    PipedOutputStream writer = new PipedOutputStream();
    Input pipe = Input.stream("pipe", new PipedInputStream(writer), Input.Options.DEFAULT);
    writer.write("{\"a\":1}\n{\"a\":12345}\n".getBytes(UTF_8));
    writer.flush();

    assertThat(Driver.of(pipe).awaitText("12345").keys("S").rows().getFirst())
        .contains("11 B", "[1]");
    writer.close();
  }

  @Test
  void aSpanHasTheRecordsFromItsStartUpToTheNext() {
    assertThat(Driver.of(LOG).keys(":count ms by 5m<CR><CR>").status()).contains("1 of 2 of 4");
    assertThat(Driver.of(LOG).keys(":count ms by<CR>5m<CR>G<CR>").status())
        .contains("time() missing", "1 of 1 of 4");
  }

  @Test
  void theGroupsAreOfTheRecordsThatPassAndCanBeSaved(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.log"), LOG);
    Driver driver =
        Driver.of(file).keys("&.ms > 5<CR>:count! ms by path<CR>:write " + folder + "/g.csv<CR>");

    assertThat(folder.resolve("g.csv"))
        .hasContent("group,value,count\n/a,10,1\n/a,30,1\n/b,700,1\n");
    assertThat(driver.copied("y|"))
        .isEqualTo("jless count --by .path --format jsonl --values --where '.ms > 5' .ms " + file);
  }

  @Test
  void sizesGoInAndOutAndToThePlace() {
    Driver driver = Driver.of(ITEMS);

    assertThat(driver.keys("Sl").rows().getFirst()).containsPattern("217 B .* \\[1]");
    assertThat(driver.keys("jlh").rows().get(1)).startsWith("▶").contains("[0]");
    assertThat(driver.keys("l<CR>").path()).isEqualTo("input.items[0].thumb");
    assertThat(driver.keys("Shh").rows().getFirst()).startsWith("▶").contains(".items");
    assertThat(driver.keys("xq").path()).isEqualTo("input.items[0].thumb");
  }

  @Test
  void tabSumsTheFieldsOfTheRecordsThatPass() {
    Driver driver = Driver.of(ITEMS);

    assertThat(driver.keys("Sl<Tab>").rows().getFirst())
        .containsPattern("300 B +89.8% .*\\.thumb +2 ×");
    assertThat(driver.keys("<CR>").path()).isEqualTo("input.items[1].thumb");
    assertThat(driver.keys("&.id == 1<CR>TS<Tab>").rows().getFirst()).contains("100 B");
    assertThat(driver.status()).contains("input.items[*]", "under the filter");
  }
}
