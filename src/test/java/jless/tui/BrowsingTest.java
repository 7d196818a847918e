package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Role;
import jless.scan.scalar.Dialect;
import jless.terminal.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Moving, folding, wrapping and finding the way back, by keys. */
class BrowsingTest {
  private static final String SMALL = "{\"a\":[1,{\"b\":null}],\"two words\":{},\"c\":\"x\"}";

  @Test
  void dataModeHasPreviewsAndLineModeHasClosers() {
    Driver driver = Driver.of(SMALL);
    assertThat(driver.rows())
        .containsExactly(
            " 1 ▼ (3) {a: […], \"two words\": {}, c: \"x\"}",
            " 2   ▽ a: (2) [1, {…}]",
            " 3       [0]: 1",
            " 4     ▽ [1]: (1) {b: null}",
            " 5         b: null",
            " 8     \"two words\": {}",
            " 9     c: \"x\"");
    assertThat(driver.keys("j m:set nonumber<CR>").rows())
        .containsExactly(
            "  {", "▶   \"a\": (2) [1, {…}],", "    \"two words\": {},", "    \"c\": \"x\"", "  }");
  }

  @ParameterizedTest
  @CsvSource({
    "3j, input.a[1]", "jJ, 'input[\"two words\"]'", "j$, input.c", "G0, input.a",
        "5G, input.a[1].b", "5GH, input.a[1]",
    "jh5g, input.a", "2w, input.a[0]", ":9<CR>, input.c", "mj%, input.a", "G<C-o>, input",
        "G<C-o><Tab>, input.c",
    "3jMagg'a, input.a[1]", ":goto /a/1/b<CR>, input.a[1].b",
        ":goto .t<Tab><CR>, 'input[\"two words\"]'", "zM:goto a.0<CR>, input.a[0]"
  })
  void keysMoveTheFocus(String keys, String path) {
    assertThat(Driver.of(SMALL).keys(keys).path()).isEqualTo(path);
  }

  @Test
  void depthShowsSoManyLevels() {
    assertThat(Driver.of(SMALL, "set depth=1").rows()).hasSize(4);
    assertThat(Driver.of(SMALL).keys(":depth 2<CR>").rows()).hasSize(6);
    assertThat(Driver.of(SMALL).keys("5GzM").rows()).hasSize(1);
    assertThat(Driver.of(SMALL).keys("zMzR").rows()).hasSize(7);
  }

  @Test
  void aRefIsFollowedOnlyByItsOwnKey() {
    Driver driver = Driver.sample("shop.json").keys(":goto .orders[0].buyer.$ref<CR>");
    assertThat(driver.keys("<CR>").path()).isEqualTo("input.orders[1]");
    assertThat(driver.keys("k<C-]>").path()).isEqualTo("input.users[1]");
  }

  @Test
  void theMouseFocusesAndScrollsButNotOnTheStatusRows() {
    Driver driver = Driver.sample("shop.json");
    assertThat(driver.send(new Event.Click(2, 0)).path()).isEqualTo("input.open");
    assertThat(driver.send(new Event.Click(22, 0)).send(new Event.Click(23, 0)).path())
        .isEqualTo("input.open");
    assertThat(driver.send(new Event.Wheel(true)).rows().getFirst()).contains("closed_on");
    assertThat(driver.keys(":set nomouse<CR>").terminal.mouse).isFalse();
  }

  @Test
  void wrappingBreaksAtWordsAndKeepsOneNode() {
    Driver driver =
        Driver.of("{\"k\":\"one two three four five six seven\\neight\",\"z\":1}", "set nonumber")
            .resize(30, 10)
            .keys("W");
    assertThat(driver.rows().subList(1, 5))
        .containsExactly(
            "    k: \"one two three four", "      five six seven", "      eight\"", "    z: 1");
    assertThat(driver.send(new Event.Click(2, 0)).copied("yk")).isEqualTo("k");
    assertThat(driver.keys("j").path()).isEqualTo("input.z");
  }

  @Test
  void aStringTallerThanTheScreenCanBeScrolledThrough() {
    String words =
        IntStream.range(0, 100_000).mapToObj(n -> "w" + n).collect(Collectors.joining(" "));
    Driver driver = Driver.of("[\"" + words + "\"]", "set wrap").keys("j");
    assertThat(driver.keys("<C-f><C-f>").screen()).contains(" w900 ").doesNotContain("w1 ");
    assertThat(driver.keys("/w77777<CR>").styled(Role.CURRENT_MATCH)).containsExactly("w77777");
    assertThat(driver.path()).isEqualTo("input[0]");
  }

  @Test
  void escapesOfLettersAreShownAsLettersAndControlsAreEscaped() {
    Driver driver =
        Driver.of(
            "{\"w\":\"\\u6771\\u4eac\",\"\\u001b]0;x\\u0007\":\"x\\u0000y\u009b\u202e\"}\n\033[2Jtext\n");
    assertThat(driver.screen())
        .contains(
            "w: \"東京\"", "\"\\u001b]0;x\\u0007\": \"x\\u0000y\\u009b\\u202e\"", "\\u001b[2Jtext");
  }

  @ParameterizedTest
  @CsvSource({
    "9µs, 3",
    "✅, 2",
    "👩‍👩‍👧, 2",
    "e\u0301, 1",
    "東京, 4",
    "🇳🇴, 2",
    "👍🏽, 2",
    "❤️, 2"
  })
  void truncationNeverSplitsAGrapheme(String text, int cells) {
    assertThat(Glyphs.width(Glyphs.of(text))).isEqualTo(cells);
    Driver driver = Driver.of("\"" + (text + "|").repeat(40) + "\"", "set nonumber");
    for (int columns = 20; columns < 26; columns++) {
      String shown = driver.resize(columns, 5).rows().getFirst();
      String rest = shown.substring(shown.lastIndexOf('|') + 1, shown.indexOf('…'));
      assertThat(Glyphs.of(text).stream().map(Glyph::text))
          .containsAll(Glyphs.of(rest).stream().map(Glyph::text).toList());
    }
  }

  @Test
  void aPrefixKeyListsWhatMayFollowAndSurvivesAResize() {
    Driver driver = Driver.of(SMALL).keys("jy");
    assertThat(driver.screen()).contains("y:pretty", "p:path", "/:pointer");
    assertThat(driver.resize(60, 10).copied("p")).isEqualTo(".a");
    assertThat(driver.keys("z").screen()).contains("t:top", "M:collapse-all");
  }

  @Test
  void theFirstScreenNamesTheHelpKey() {
    Driver driver = Driver.of(SMALL);
    assertThat(driver.screen()).contains("F1 for help");
    assertThat(driver.keys("j").screen()).doesNotContain("F1");
    assertThat(Driver.of(SMALL, "unmap <F1>").screen()).contains(":help").doesNotContain("F1");
  }

  @Test
  void menusAndHelpFitSixtyColumns() {
    Driver driver = Driver.of(SMALL, "map X toggle-table", "unmap T").resize(60, 400);
    assertThat(driver.keys("y").screen()).contains("y:pretty", "a:all");
    assertThat(driver.keys("<Esc>z").screen()).contains("t:top", "R:expand-all");
    assertThat(driver.keys("<Esc><F1>").screen())
        .containsSubsequence(
            "TO BEGIN",
            "X           Show the records as a table",
            "PATTERNS",
            "PATHS",
            "PREDICATES",
            "MOVING");
  }

  @Test
  void keysCanBeReboundAndTheHelpShowsThem() {
    Driver driver = Driver.of(SMALL, "map X goto .c", "unmap j").keys("j");
    assertThat(driver.path()).isEqualTo("input");
    assertThat(driver.keys("X").path()).isEqualTo("input.c");
    assertThat(driver.keys("<F1>/goto .c<CR>").screen()).containsPattern("X +\\(:goto .c\\)");
    assertThat(driver.keys("q").path()).isEqualTo("input.c");
  }

  @ParameterizedTest
  @CsvSource({"less, j", "emacs, <C-n>", "keymaps/emacs.keymap, <C-n>"})
  void otherKeymapsLoadCleanly(String keymap, String down) {
    Driver driver = Driver.of(SMALL, "set keymap=" + keymap);
    assertThat(driver.message()).isEqualTo(":");
    assertThat(driver.keys(down).path()).isEqualTo("input.a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "dark", "light", "ansi", "mono"})
  void inEveryThemeTheFocusAndTheMatchesNeedNoColour(String theme) {
    Driver driver =
        Driver.of(Path.of("testdata/shop.json"), Map.of("NO_COLOR", "1"), "set theme=" + theme);
    driver.keys("/@example<CR>zt").await(_ -> !driver.styled(Role.MATCH).isEmpty());
    assertThat(driver.styled(Role.CURRENT_MATCH)).containsOnly("@example");
    assertThat(
            driver.terminal.lines.stream()
                .flatMap(line -> line.spans().stream())
                .map(Line.Span::style))
        .allMatch(style -> style.equals(style.withoutColors()));
    assertThat(driver.styled(Role.MATCH)).allMatch(text -> !text.contains("email"));
  }

  @Test
  void pickingEndsWithTheValueAndItsPath() {
    Launch launch =
        new Launch(
            List.of(Driver.input(Path.of("testdata/shop.json"))),
            Dialect.LENIENT,
            Driver.NO_QUERY,
            ".users[1].id",
            false,
            Launch.Pick.VALUE,
            List.of());
    Outcome.Picked picked =
        (Outcome.Picked)
            new Driver(Driver.config(Map.of()), launch)
                .keys(":pick<CR>")
                .viewer
                .session()
                .outcome();
    assertThat(picked.value().token() + " " + picked.path()).isEqualTo("2 .users[1].id");
  }

  @ParameterizedTest
  @ValueSource(strings = {"q", ":q<CR>", ":quit<CR>", ":exit<CR>", "<C-c>"})
  void thereAreManyWaysOut(String keys) {
    assertThat(Driver.of(SMALL).keys(keys).viewer.session().outcome())
        .isEqualTo(new Outcome.Quit());
  }
}
