package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.function.Function;
import jless.format.Role;
import jless.terminal.Event;
import jless.testing.Await;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Searching and the prompt, by keys. */
class SearchingTest {
  private static final String FRUIT =
      "{\"a\":\"Apple\",\"b\":[\"apple\",{\"a\":[1,2]}],\"w\":\"\\u6771\\u4eac\"}";

  @TempDir Path home;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          /apple<CR> => input.a => [1/2]
          /apple<CR>n => input.b[0] => [2/2]
          /apple<CR>2n => input.a => W [1/2]
          ?apple<CR> => input.b[0] => W [2/2]
          /Apple<CR> => input.a => [1/1]
          /apple/s<CR> => input.b[0] => [1/1]
          /[1, 2]<CR> => input.b[1].a => [1/1]
          /\\[0-9\\]\\W<CR>N => input.b[1].a[1] => W [2/2]
          /東京<CR> => input.w => [1/1]
          j* => input.b[1].a => [2/2]
          jj /2<CR> => input.b => W [1/1]
          """)
  void aSearchGoesToItsMatchAndCounts(String keys, String path, String counter) {
    Driver driver = Driver.of(FRUIT).keys(keys);
    assertThat(driver.path()).isEqualTo(path);
    assertThat(driver.message()).endsWith("  " + counter);
  }

  @Test
  void matchesAreHighlightedInPreviewsToo() {
    Driver driver = Driver.of(FRUIT).keys("/ppl<CR>");
    driver.await(_ -> driver.styled(Role.MATCH).size() == 2);
    assertThat(driver.styled(Role.CURRENT_MATCH)).containsExactly("ppl", "ppl");
  }

  @Test
  void aMatchInATruncatedValueIsScrolledIntoView() {
    assertThat(
            Driver.of("[\"" + "x".repeat(500) + "needle" + "y".repeat(500) + "\"]")
                .keys("/needle<CR>")
                .rows()
                .get(1))
        .contains("…xx", "xneedley", "yy…");
  }

  @Test
  void aBadPatternSaysWhere() {
    assertThat(Driver.of(FRUIT).keys("/ab(c<CR>").message())
        .isEqualTo("bad pattern at column 3: the group is not closed");
    assertThat(Driver.of(FRUIT).keys("/pear<CR>").message()).isEqualTo("Pattern not found: pear");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<Esc>", "<C-c>"})
  void aRunawayPatternCanBeCancelled(String key) {
    Driver driver = Driver.of("[\"" + "a".repeat(200) + "\", \"b\"]").type("/(a|aa)+b<CR>");
    driver.turnUntil(() -> driver.message().startsWith("Searching"));
    assertThat(driver.keys(key).message()).isEqualTo("Cancelled");
    Await.until(
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("jless-count")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          /bc<C-a>a<C-e>d => /abcd
          /one two<C-w>é<Left><Left>X => /oneX é
          /abc<Left><C-u>x<C-k> => /x
          /<C-w> => /
          /first<CR>/second<CR>/<Up><Up><Down> => /second
          :rel<Tab> => :reload
          :set rel<Tab>n<Tab> => :set relativenumber
          /a<Esc> => :
          /a<C-c> => :
          /<C-d> => :
          """)
  void thePromptEditsLikeReadline(String keys, String line) {
    Driver driver = Driver.of(FRUIT).keys(keys);
    assertThat(driver.message()).isEqualTo(line);
    assertThat(driver.viewer.session().outcome()).isNull();
  }

  @Test
  void aPasteIsTextAtAPromptAndNothingElsewhere() {
    Driver driver = Driver.of(FRUIT).send(new Event.Paste("jjq"));
    assertThat(driver.path()).isEqualTo("input");
    assertThat(driver.keys("/").send(new Event.Paste("a\nb\n")).message()).isEqualTo("/a b");
  }

  @Test
  void historyIsKeptPrivatelyUnlessTurnedOff() throws IOException {
    Function<String, Driver> open =
        setting ->
            Driver.of(
                Path.of("testdata/shop.json"), Map.of("XDG_STATE_HOME", home.toString()), setting);
    open.apply("set history").keys("/kept<CR>");
    open.apply("set nohistory").keys("/secret<CR>");
    assertThat(open.apply("set history").keys("/<Up>").message()).isEqualTo("/kept");
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(home.resolve("jless/history"))))
        .isEqualTo("rw-------");
  }
}
