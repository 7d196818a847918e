package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Filters that keep the user's place, the status row, and vim's habits. */
class BearingsTest {
  private static final String NUMBERS =
      IntStream.rangeClosed(1, 100)
          .mapToObj(Integer::toString)
          .collect(Collectors.joining(",", "[", "]"));

  @TempDir Path directory;

  @Test
  void theFilterPromptOffersTheFilterInForceAndCompletesKeys() {
    Driver driver =
        Driver.of("[{\"age\":31,\"name\":\"a\"},{\"age\":2},{\"age\":40}]")
            .keys("&.a<Tab> > 30<CR>");

    assertThat(driver.keys("& and .n<Tab><CR>").status())
        .contains("1 of 3", "& .age > 30 and .name");
    assertThat(driver.keys("&<C-u>.age < 3<CR>").status()).contains("& .age < 3");
    assertThat(driver.keys("&<C-u>cat<CR>").message()).endsWith("to search for text, write /cat");
  }

  @Test
  void filtersAndCommandsAreRememberedBetweenRuns() throws IOException {
    Path file = Files.writeString(directory.resolve("a.json"), NUMBERS);
    Map<String, String> environment = Map.of("XDG_STATE_HOME", directory.toString());
    Driver.of(file, environment).keys("&. > 98<CR>:depth 3<CR>/9<CR>");

    Driver later = Driver.of(file, environment);

    assertThat(later.keys("&<Up>").message()).isEqualTo("&. > 98");
    assertThat(later.keys("<Esc>:<Up>").message()).isEqualTo(":depth 3");
    assertThat(directory.resolve("jless/history")).hasContent("9");
  }

  @Test
  void aFilterKeepsAFocusThatPassesAndAPausedFollow() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("a.log"), "{\"t\":\"a\"}\n{\"t\":\"a\"}\n{\"t\":\"b\"}\n");
    Driver driver = Driver.of(file, "set mode=log").keys("Fk&.t == \"a\"<CR>");

    assertThat(driver.path()).isEqualTo("input[1]");
    assertThat(driver.status()).contains("paused");
    assertThat(Driver.of(file).keys("jjj&.t == \"a\"<CR>R").path()).isEqualTo("input[1].t");
  }

  @Test
  void percentCommandsTakeAllThatPassesAndTextOutputStaysWhole() throws IOException {
    Driver driver =
        Driver.of("{\"n\":1}\n{\"n\":2}\n{\"n\":2}\n")
            .keys("&.n > 1<CR>:%w " + directory.resolve("a") + "<CR>");

    assertThat(directory.resolve("a")).hasContent("{\"n\":2}\n{\"n\":2}\n");
    driver
        .keys(":%pipe cut -c2-4 | sed 's/^/  2 /'<CR>")
        .await(each -> each.pane().index().table().isFinal());
    assertThat(driver.copied("ya")).isEqualTo("  2 \"n\"\n  2 \"n\"\n");
  }

  @Test
  void theStatusRowAndStickyRowsSayWhereTheFocusIs() {
    Driver driver = Driver.of("{\"outer\":" + NUMBERS + "}", "set nonu", "set sticky").keys("58j");

    assertThat(driver.status()).containsPattern("57 of 100 +5\\d%");
    assertThat(driver.rows().get(1)).startsWith("  ▽ outer: (100)");
    assertThat(driver.keys("30k").rows()).anyMatch(row -> row.contains("▶ [26]: 27"));
  }

  @Test
  void sortedKeysHaveTheirTruePaths() {
    Driver driver = Driver.of("[0,{\"z\":1,\"a\":{\"y\":2,\"b\":3}}]").keys("jj:sort-k<CR>jj");

    assertThat(driver.path()).isEqualTo("input[1].a.b");
    assertThat(driver.copied("yj")).isEqualTo(".[1].a.b");
  }

  @Test
  void spaceFoldsOneWrappedString() {
    Driver driver = Driver.of("[\"%1$s\",\"%1$s\"]".formatted("word ".repeat(40)), "set wrap");
    int wrapped = driver.rows().size();

    assertThat(driver.keys("j<Space>").rows()).hasSize(1 + 1 + (wrapped - 1) / 2);
    assertThat(driver.keys("<Space>").rows()).hasSize(wrapped);
  }

  @Test
  void noRowsHideAboveABlankBottom() {
    assertThat(Driver.of(NUMBERS).keys("G&. > 90<CR>").rows()).hasSize(11);
    assertThat(Driver.of(NUMBERS).keys("G").resize(80, 50).rows()).hasSize(48);
  }

  @Test
  void vimsHabitsWork() throws IOException {
    Path other = Files.writeString(directory.resolve("b.json"), "{\"b\":{\"c\":1}}");
    Driver driver = Driver.of(Files.writeString(directory.resolve("a.json"), NUMBERS));

    assertThat(driver.keys("j:$<CR>").path()).isEqualTo("input[99]");
    assertThat(driver.keys("''").path()).isEqualTo("input[0]");
    assertThat(driver.keys("''").path()).isEqualTo("input[99]");
    assertThat(driver.keys(":e " + other + "<CR>Gzc").rows()).hasSize(2);
    assertThat(driver.keys("zo").rows()).hasSize(3);
    assertThat(driver.keys(":prev<CR>").path()).isEqualTo("input[99]");
    assertThat(driver.keys(":n<CR>").status()).contains("b.json (file 2/2)");
    assertThat(driver.keys(":re<CR>").message())
        .isEqualTo("re could be records, redo, redraw, reload");
  }

  @Test
  void aLogOpensWithACountOfItsTextLinesAndTheyAreCopiedSafely() {
    Driver driver = Driver.of("a\033[201~b\n{\"m\":1}\n");

    assertThat(driver.message()).contains("1 line has text").doesNotContain("expected");
    assertThat(driver.copied("yy")).isEqualTo("a\\u001b[201~b");
  }
}
