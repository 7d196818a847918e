package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Table mode and value counts. */
class TableTest {
  private static final String LANDS =
      """
      [{"name":{"common":"Chad"},"area":1284000,"note":null,"region":"Africa"},
       {"name":{"common":"Aruba"},"area":180,"region":"Americas"},
       {"name":{"common":"=Mali"},"area":1240192.5,"note":"a|b, c","region":"Africa"}]
      """;

  @TempDir Path directory;

  @Test
  void recordsAreAlignedRowsInWhichAbsentDiffersFromNull() {
    assertThat(Driver.of(LANDS).keys("T").rows())
        .containsExactly(
            "     name.common       area  region    note",
            "▶ 0  Chad           1284000  Africa    null",
            "  1  Aruba              180  Americas  ·",
            "  2  =Mali        1240192.5  Africa    a|b, c");
  }

  @Test
  void aCellIsAValueLikeAnyOther() {
    Driver driver = Driver.of(LANDS).keys("Tjl");

    assertThat(driver.path()).isEqualTo("input[1].area");
    assertThat(driver.copied("yy")).isEqualTo("180");
    assertThat(driver.copied("yc")).isEqualTo("1284000\n180\n1240192.5\n");
    assertThat(driver.keys("Ma/a\\|b<CR>").path()).isEqualTo("input[2].note");
    assertThat(driver.keys("kyy").message()).isEqualTo("This record has no note");
    assertThat(driver.keys("'a").path()).isEqualTo("input[1].area");
    assertThat(driver.keys("<CR>").screen()).contains("area: 180");
    assertThat(driver.keys("T").rows().get(2)).startsWith("▶ 1  Aruba");
  }

  @Test
  void sortingIsStableAndKeepsIndexesThroughFiltersAndTheTree() {
    Driver driver = Driver.of(LANDS).keys("Tlls");

    assertThat(indexes(driver)).isEqualTo("021");
    assertThat(indexes(driver.keys("s"))).isEqualTo("102");
    assertThat(indexes(driver.keys(":sort note<CR>"))).isEqualTo("021");
    assertThat(indexes(driver.keys(":sort -note<CR>"))).isEqualTo("201");
    assertThat(indexes(driver.keys(":sort area<CR>&.area > 200<CR>"))).isEqualTo("20");
    assertThat(indexes(driver.keys(":filter<CR><CR>T"))).isEqualTo("120");
    assertThat(indexes(driver.keys(":sort<CR>"))).isEqualTo("012");
  }

  private static String indexes(Driver driver) {
    return driver.rows().stream()
        .skip(1)
        .map(row -> row.substring(2, 3))
        .collect(Collectors.joining());
  }

  @Test
  void chosenColumnsShowHoweverFarTheTableHadScrolled() {
    Driver driver = Driver.of(LANDS).resize(34, 10).keys("T$").resize(80, 10);

    assertThat(driver.keys("cn,a,r<CR>").rows().getFirst())
        .contains("name.common", "area", "region");
  }

  @Test
  void columnsAreHiddenChosenAndPinned() {
    Driver driver = Driver.of(LANDS);

    assertThat(driver.keys("Tx").rows().getFirst()).matches(" +area +region +note");
    assertThat(driver.keys("cr,na<CR>").rows().getFirst()).matches(" +region +name.common");
    assertThat(driver.keys(":columns ar<Tab><CR>").rows().getFirst()).matches(" +area");
    assertThat(driver.keys(":columns<CR>$<Space>").rows().getFirst())
        .matches(" +name.common +note +area +region");
    assertThat(driver.keys(":columns size<CR>").message())
        .isEqualTo("No record seen so far has size");
  }

  @Test
  void aColumnThatTurnsUpLateCanBeReached() {
    Driver driver = Driver.of("{\"a\":1}\n".repeat(900) + "{\"a\":2,\"late\":3}\n").keys("T");

    assertThat(driver.screen()).doesNotContain("late");
    assertThat(driver.keys("G$").path()).isEqualTo("input[900].late");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "{\"total\":2,\"items\":[{\"a\":1},{\"a\":2}]} input.items[1].a",
        "{\"d\":{\"items\":[{\"a\":1},{\"a\":2}]},\"n\":1} input.d.items[1].a",
        "{\"x\":{\"a\":1},\"y\":{\"a\":2}} input.y.a",
        "{\"a\":1}{\"a\":2} input[1].a",
        "[{\"a\":1}][{\"a\":2}] input[1][0].a"
      })
  void theTableAndTheFilterFindTheSameRecords(String json, String secondCell) {
    assertThat(Driver.of(json).keys("Tj").path()).isEqualTo(secondCell);
    assertThat(Driver.of(json, "set mode=table").keys("j").path()).isEqualTo(secondCell);
    assertThat(Driver.of(json).keys("&.a == 2<CR>").status()).contains("1 of 2", ".a == 2");
  }

  @Test
  void theTableIsSavedAsShownAndNoCellActs() throws IOException {
    Driver driver =
        Driver.of(LANDS)
            .keys("T:columns name.common,note<CR>&.area > 200<CR>:sort name.common<CR>");

    assertThat(saved(driver, "a.csv"))
        .isEqualTo("name.common,note\r\n'=Mali,\"a|b, c\"\r\nChad,\r\n");
    assertThat(saved(driver, "a.tsv")).isEqualTo("name.common\tnote\n'=Mali\ta|b, c\nChad\t\n");
    assertThat(saved(driver, "a.md"))
        .isEqualTo("| name.common | note |\n|---|---|\n| =Mali | a\\|b, c |\n| Chad | null |\n");
  }

  private String saved(Driver driver, String name) throws IOException {
    driver.keys(":write " + directory.resolve(name) + "<CR>");
    return Files.readString(directory.resolve(name));
  }

  @Test
  void aTableFollowsALiveLogAndOutlastsAReload() throws IOException {
    Path file = Files.writeString(directory.resolve("a.log"), "{\"n\":2}\n{\"n\":1}\n");
    Driver driver = Driver.of(file).keys("TsF");

    Files.writeString(file, "{\"n\":0,\"m\":\"new\"}\n", StandardOpenOption.APPEND);

    assertThat(indexes(driver.awaitText("new records unsorted"))).isEqualTo("102");
    assertThat(driver.path()).isEqualTo("input[2].n");
    assertThat(indexes(driver.keys("FR"))).isEqualTo("210");
  }

  @Test
  void countsNarrowTheFilterInForce() {
    Driver driver = Driver.of(LANDS).keys("Tll=");

    assertThat(driver.screen())
        .contains("2   66.7%  ████████████████  \"Africa\"", "2 distinct values in 3 records");
    assertThat(driver.keys("<CR>l=").screen()).contains("2 distinct values in 2 records");
    assertThat(driver.keys("null<CR>").pane().query().filter().toString())
        .isEqualTo(".region == \"Africa\" and .note exists and .note == null");
    assertThat(indexes(driver.keys(":filter<CR>=abs<CR>"))).isEqualTo("1");
  }
}
