package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import jless.format.Role;
import jless.records.Records;
import jless.search.RecordLines;
import jless.search.pattern.Regex;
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

  private static final String LOG =
      """
      {"level":30,"time":1768471200000,"msg":"a"}
      {"level":50,"time":1768471505000,"msg":"paid","user":{"id":7}}
      {"level":40,"time":1768471506000,"msg":"card ERROR","user":{"id":8}}
      {"@mt":"{Pet}ly","Pet":"otter"}
      """;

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
  void aSlowSearchCanBeCancelled(String key) {
    // At each letter the automaton is in tens of thousands of places that it has not been in
    // before.
    Driver driver = Driver.of("[\"" + "a".repeat(400_000) + "\"]").type("/.\\{90000\\}\\d<CR>");
    driver.turnUntil(() -> driver.message().startsWith("Searching") && isCounting());
    assertThat(driver.keys(key).message()).isEqualTo("Cancelled");
    Await.until(() -> !isCounting());
  }

  private Driver log() throws IOException {
    Path file = Files.writeString(home.resolve("a.log"), LOG);
    return Driver.of(file, Map.of("TZ", "UTC"), "set mode=log");
  }

  private static boolean isCounting() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().equals("jless-count"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          /replicas: 3<CR> => input.spec.replicas => matched as data mode shows it
          /{replicas: 3, <CR> => input.spec => matched as data mode shows it
          /"replicas":3,"<CR> => input.spec.replicas => matched as minified JSON
          /[1,2]<CR> => input.spec.ports => matched as minified JSON
          /z: 0<CR> => input.note => ''
          /$ref<CR> => input["$ref"] => ''
          """)
  void otherFormsOfTheTextAreTriedIfTheCanonicalOneHasNoMatch(
      String keys, String path, String note) {
    Driver driver =
        Driver.of(
                """
        {"z":0, "note":"z: 0", "spec":{"replicas":3, "ports":[1, 2]}, "$ref":"#"}""")
            .keys(keys);
    assertThat(driver.path()).isEqualTo(path);
    assertThat(driver.message())
        .matches("\\Q" + keys.replace("<CR>", "") + "\\E +" + note + " *\\[1/1]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          /ERROR<CR> => input[1] => [1/2]
          /ERROR<CR>n => input[2] => [2/2]
          /10:05:05<CR> => input[1] => [1/1]
          /user.id=8<CR> => input[2] => [1/1]
          /otterly<CR> => input[3] => [1/1]
          /paid<CR> => input[1] => [1/1]
          &/WARN<CR>g/card<CR> => input[2] => W [1/1]
          """)
  void inLogModeTheLineAsShownIsSearchedToo(String keys, String path, String counter)
      throws IOException {
    Driver driver = log().keys(keys);
    assertThat(driver.path()).isEqualTo(path);
    assertThat(driver.message()).endsWith("  " + counter);
  }

  @ParameterizedTest
  @CsvSource({
    "otter, true",
    "4f9a01, true",
    "user.id=8, true",
    "err, false",
    "15T10, false",
    "10:05, false"
  })
  void logLinesAreRuledOutUnmadeOnlyForWordsThatTheRendererDoesNotAdd(
      String pattern, boolean ruledOut) throws IOException {
    RecordLines lines =
        log()
            .pane()
            .view()
            .display()
            .log()
            .renderer()
            .get()
            .lines(Records.TOP_LEVEL, log().pane().view().viewed().sources());
    assertThat(lines.prefilter(Regex.typed(pattern)).isSelective()).isEqualTo(ruledOut);
  }

  @Test
  void aMatchInALogLineIsHighlightedAndEndsWithTheMode() throws IOException {
    Driver driver = log().keys("/id=\\d<CR>");
    assertThat(driver.styled(Role.CURRENT_MATCH)).containsExactly("id=7");
    assertThat(driver.styled(Role.MATCH)).containsExactly("id=8");
    assertThat(driver.keys("Ln").message()).startsWith("Pattern not found");
  }

  @Test
  void theViewFollowsThePatternUntilEscape() {
    Driver driver = Driver.of("[" + "0,".repeat(500) + "\"otter\", \"otto\"]");
    List<String> before = driver.rows();

    driver.keys("/ott").await(_ -> driver.styled(Role.MATCH).contains("ott"));
    assertThat(driver.path()).isEqualTo("input[500]");
    assertThat(driver.keys("o").path()).isEqualTo("input[501]");
    assertThat(driver.keys("(").path()).isEqualTo("input[501]");
    assertThat(driver.keys("x)").path()).isEqualTo("input");

    assertThat(driver.keys("<C-u>ott").keys("<Esc>").rows()).isEqualTo(before);
    assertThat(driver.keys("/ott").keys("<CR>").message()).endsWith(" [1/2]");
    assertThat(driver.keys("<C-o>").path()).isEqualTo("input");
  }

  @Test
  void withoutIncsearchTheViewWaitsForEnter() {
    assertThat(Driver.of(FRUIT, "set noincsearch").keys("/東").path()).isEqualTo("input");
  }

  @Test
  void aMatchOrItsGroupsCanBeCopied() {
    Driver driver = Driver.of(FRUIT, "set clipboard=osc52");
    assertThat(driver.keys("ym").message()).startsWith("The focus is not at a match");
    assertThat(driver.copied("/\\w京<CR>ym")).isEqualTo("東京");
    assertThat(driver.copied("/(\\d), (\\d)<CR>ym")).isEqualTo("1\t2");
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
