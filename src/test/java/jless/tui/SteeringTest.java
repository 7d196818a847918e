package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.query.Query;
import jless.source.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeing the viewer's query, narrowing it, undoing that, and exporting the result. Inputs are
 * written with ' for ".
 */
class SteeringTest {
  private static final String SIZES =
      "[{'n':'small','v':1,'k':'a'},{'n':'big','v':9,'k':'b'},{'n':'mid','v':5,'k':'a'}]";
  private static final String PODS =
      "{'items':[{'name':'p','cs':[{'why':'Error'}]},{'name':'q','cs':[{'why':'Killed'},{'why':'Error'}]}],'nodes':[{'os':'x'},{'os':'x'}]}";
  private static final String LOG =
      """
      {'time':'2026-01-14T23:59:00Z','level':'info','msg':'one','req':'abc123'}
      {'time':'2026-01-14T23:59:30Z','level':'info','msg':'two','req':'def456'}
      {'time':'2026-01-15T00:01:00Z','level':'warn','msg':'three','id':'abc123'}
      """;

  @TempDir private Path folder;

  private static Driver of(String text, String... statements) {
    return Driver.of(text.replace('\'', '"'), statements);
  }

  private static Driver log() {
    return of(LOG, "set mode=log", "set timezone=UTC");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('\'', '"'));
  }

  private static String names(String text) {
    return Pattern.compile("small|big|mid|one|two|three")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.joining(" "));
  }

  private static String shown(Driver driver) {
    return names(String.join("\n", driver.rows()));
  }

  @Test
  void theStatusRowNamesTheRecordsAndGivesThePlaceAmongThoseThatPass() {
    Driver driver = of(PODS);
    assertThat(driver.status()).contains("items[]  2 records");
    assertThat(driver.keys("/Killed<CR>").status()).contains("items[]  2 of 2");
    assertThat(driver.keys("/os<CR>").status()).contains("nodes[]  1 of 2");
    assertThat(of(SIZES).keys("T&.k == 'a'<CR>j").status()).contains("2 of 2 of 3");
  }

  @Test
  void thePlaceAmongThoseThatPassIsRightFarIntoAFile() {
    String text =
        IntStream.range(0, 30_000)
            .mapToObj(n -> "{'n':" + n + ",'third':" + (n % 3 == 0) + "}\n")
            .collect(Collectors.joining());
    assertThat(of(text).keys("&.third<CR>:goto input[27000]<CR>").status())
        .contains("9,001 of 10,000 of 30,000");
  }

  @Test
  void aPartOfTheStatusRowIsWholeOrEndsInAnEllipsisOrIsLeftOut() throws IOException {
    Driver driver =
        Driver.of(file("package-lock-of-the-shop.json", PODS))
            .keys("T&.name matches /p|q|a long pattern/<CR>");
    for (int width = 20; width < 120; width++) {
      String status = driver.resize(width, 10).status();
      for (String part : status.strip().split("  +")) {
        assertThat(part)
            .as(status)
            .matches(
                "…?.*…|….*|input.*name|& .*/|items\\[]|1 of 2 of 2|column 1/2|\\d+%|package-.*json");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      T$+                             ; small mid
      T$-                             ; big
      /mid<CR>jj+T                    ; small mid
      T$=-                            ; big
      T$j=+                           ; big
      T&.v > 1<CR>&.k == 'a'<CR>      ; mid
      T&.v > 1<CR>&!/mid<CR>          ; big
      T&.v > 1<CR>&<BS>6<CR>          ; big
      T&.v > 1<CR>&key() == 2<CR>     ; mid
      T:filter .v > 6<CR>:filter .v < 2<CR> ; small
      T:take 2<CR>                    ; small big
      T:sort -v<CR>:take 2<CR>        ; big mid
      T:take 2<CR>:sort v<CR>         ; small mid
      T&.k == 'a'<CR>:sort -v<CR>:take 1<CR> ; mid
      """)
  void narrows(String keys, String expected) {
    assertThat(shown(of(SIZES).keys(keys))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      select(.v > 1)                    # big mid
      .n | test("^B"; "i")              # big
      .n | startswith("m") or .v == 1   # small mid
      .n | contains("i") | not          # small
      has("k") and (.n | endswith("g")) # big
      """)
  void jqsHabitsWorkInAPredicate(String predicate, String expected) {
    assertThat(shown(of(SIZES).keys("T&" + predicate + "<CR>"))).isEqualTo(expected);
  }

  @Test
  void otherJqGetsTheFormThatWorks() {
    assertThat(of(SIZES).keys("&.[] | select(.v > 1)<CR>").screen()).contains("write only what");
    assertThat(of(SIZES).keys("&.n | ascii_downcase == 'a'<CR>").screen()).contains("matches /x/i");
  }

  @Test
  void inALogTheFieldIsThatOfTheMatchOrIsAskedFor() {
    assertThat(shown(log().keys("/def4<CR>+"))).isEqualTo("two");
    assertThat(shown(log().keys("/req=def<CR>-"))).isEqualTo("one three");
    assertThat(shown(log().keys("+req<CR>"))).isEqualTo("one");
    assertThat(shown(log().keys("+any<CR>"))).isEqualTo("one three");
    assertThat(log().keys("=lev<CR>").screen()).contains("2 distinct values in 3 records");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {".cs[].why", ".items[].cs[].why", ".items[1].cs[].why", "input.items[].cs[].why"})
  void countTakesAPathFromARecordOrFromTheTop(String path) {
    assertThat(of(PODS).keys(":count " + path + "<CR>").screen()).containsPattern("2 .*Error");
  }

  @Test
  void countTakesAPathIntoAnotherList() {
    assertThat(of(PODS).keys(":count .nodes[].os<CR>").screen()).containsPattern("2 .*\"x\"");
    assertThat(of(PODS).keys(":count .nmae<CR>").message()).endsWith("the nearest is .name");
  }

  @Test
  void tabCompletesThroughLists() {
    assertThat(of(PODS).keys(":records .it<Tab>.<Tab>").message())
        .isEqualTo(":records .items[].cs[]");
    assertThat(of(PODS).keys("&.cs[].<Tab>").message()).isEqualTo("&.cs[].why");
    assertThat(of(PODS).keys(":count .items[].cs[].w<Tab>").message())
        .isEqualTo(":count .items[].cs[].why");
    assertThat(of(PODS).keys(":goto .items[].n<Tab>").message()).isEqualTo(":goto .items[].name");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "&.v > 8<CR>",
        "&.nothing<CR>",
        "-",
        "x",
        "ss",
        ":take 1<CR>",
        ":columns k<CR>",
        ":level error<CR>"
      })
  void undoRestoresTheScreenAndRedoTheChange(String keys) {
    Driver driver = of(SIZES).keys("Tjjl");
    List<String> before = driver.rows();
    String path = driver.path();
    List<String> after = driver.keys(keys).rows();

    assertThat(driver.keys("9u").rows()).isEqualTo(before);
    assertThat(driver.path()).isEqualTo(path);
    assertThat(driver.keys("9<C-r>").rows()).isEqualTo(after);
  }

  @Test
  void undoGoesBackToTheTreeAndToEarlierRecords() {
    Driver driver = of(PODS).keys("jj");
    List<String> before = driver.rows();

    assertThat(driver.keys(":records .items[].cs[]<CR>:sort why<CR>").status()).contains("1 of 3");
    assertThat(driver.keys("uu").rows()).isEqualTo(before);
    assertThat(driver.keys("u").message()).isEqualTo("There is nothing to undo");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "jjj", "c", "L", "Lj", "LlG", "m%"})
  void aTableOpenedAndClosedLeavesEverythingAsItWas(String keys) {
    Driver driver = of(LOG).keys(keys + "<Esc>");
    String before = driver.screen();
    assertThat(driver.keys("TT").screen()).isEqualTo(before);
  }

  @Test
  void reloadingAndTheNextFileKeepTheTable() throws IOException {
    Launch launch =
        Driver.launch(
            Driver.input(file("a.json", SIZES)),
            Driver.input(file("b.json", SIZES.replace("9", "0"))));
    Driver driver =
        new Driver(Driver.config(Map.of()), launch).keys("T:columns v,n<CR>:sort -v<CR>R");

    assertThat(shown(driver)).isEqualTo("big mid small");
    assertThat(shown(driver.keys(":next<CR>"))).isEqualTo("mid small big");
    assertThat(driver.rows().getFirst()).matches(" *v ▼ +n");
    assertThat(driver.status()).contains("1 of 3");
  }

  @Test
  void aResultKeepsItsTableThroughAnEditAndIsRunAgainByReload() throws IOException {
    Driver driver =
        Driver.of(file("a.json", SIZES)).keys("|.[]<CR>T:sort -v<CR>| | select(.v > 1)<CR>");
    assertThat(shown(driver)).isEqualTo("big mid");

    file("a.json", SIZES.replace("'v':1", "'v':7"));
    assertThat(shown(driver.keys("R"))).isEqualTo("big small mid");
  }

  @Test
  void everyExportTakesTheRecordsInTheOrderShown() {
    Driver driver = of(SIZES, "set clipboard=osc52").keys("T&.v > 1<CR>:sort v<CR>");

    assertThat(names(driver.copied("ya"))).isEqualTo("mid big");
    assertThat(driver.copied("y|")).isEqualTo("jless --where '.v > 1' --sort v --output jsonl");
    assertThat(driver.keys("|").status()).contains("each record that passes");
    assertThat(shown(driver.keys(".n<CR>"))).isEqualTo("mid big");
    assertThat(driver.keys("q:schema<CR>").screen()).doesNotContain("small");
  }

  @Test
  void aSearchGoesDownASortedTable() {
    Driver driver = of(SIZES).keys("T:sort -v<CR>/\"(small|big|mid)<CR>");
    List<String> paths = new ArrayList<>();
    for (String key : List.of("", "n", "n", "N", "N")) {
      paths.add(driver.keys(key).path());
    }
    assertThat(paths)
        .containsExactly("input[2].n", "input[0].n", "input[1].n", "input[0].n", "input[2].n");
  }

  @Test
  void aTypedPatternIsCopiedAsAFlagThatMeansTheSame() {
    assertThat(of(LOG, "set clipboard=osc52").copied("&/A[1]<CR>L&!/x\\[yz\\]<CR>y|"))
        .isEqualTo("jless --grep '(?-i)A\\[1\\]' --grep-not 'x[yz]' --grep-lines --output jsonl");
  }

  @Test
  void aTableFoldsNearlyEmptyColumnsIntoTheirParent() {
    String packages =
        IntStream.range(0, 30)
            .mapToObj(
                n -> "'p" + n + "':{'dev':true,'deps':{'d" + n + "':'1'},'version':'1." + n + "'}")
            .collect(Collectors.joining(",", "{", "}"));
    Driver driver = of(packages).keys("T");

    assertThat(driver.rows().getFirst().strip().split(" +"))
        .containsExactly("key()", "version", "deps", "dev");
    assertThat(driver.keys("c,dsd7<CR>").rows().getFirst()).endsWith("deps.d7");
    assertThat(driver.keys("cver<Tab>dev<CR>").rows().getFirst().strip().split(" +"))
        .containsExactly("version", "dev");
    assertThat(driver.message()).startsWith("s sort  c columns");
  }

  @Test
  void aLogShowsTheDateWhereItChangesUnlessAFormatIsSet() {
    assertThat(log().rows())
        .map(row -> row.substring(2, row.indexOf(".000")))
        .containsExactly("2026-01-14T23:59:00", "23:59:30", "2026-01-15T00:01:00");
    assertThat(
            of(LOG, "set mode=log", "set number", "set timezone=UTC", "set timestamp-format=%FT%T")
                .rows()
                .get(1))
        .startsWith(" 7   2026-01-14T23:59:30");
  }

  @Test
  void sidewaysScrollingMovesAllTheLinesOfALog() {
    assertThat(log().resize(24, 8).keys("9.").rows())
        .map(row -> row.substring(2, 11))
        .containsExactly("…000 INFO", "…000 INFO", "…000 WARN");
  }

  @Test
  void aKeymapThatBindsTheNewKeysKeepsItsMeaning() {
    Driver driver = of(SIZES, "map u move-down", "map -x move-down");
    assertThat(driver.keys("u-x").path()).isEqualTo("input[0].n");
  }

  @Test
  void helpGoesToAWordAndLeavesOutWhatOnlyLogUses() {
    Driver driver = of("1").keys(":help take<CR>");
    assertThat(driver.rows()).anyMatch(row -> row.matches("▶ +:take .*"));
    assertThat(driver.keys("q:help line-gap<CR>").message())
        .isEqualTo("The help does not mention line-gap");
  }

  @Test
  void reloadRunsAProgramOnTheFilteredAndSortedFileAndKeepsItsUndo() throws IOException {
    Driver driver =
        Driver.of(file("a.json", SIZES))
            .keys("T&.v > 1<CR>:sort v<CR>:jq {n}<CR>T&.n != 'mid'<CR>");
    file("a.json", SIZES.replace("'v':1", "'v':7"));

    assertThat(shown(driver.keys("R"))).isEqualTo("small big");
    assertThat(shown(driver.keys("u"))).isEqualTo("mid small big");
  }

  @Test
  void aTakeKeepsItsOrderInTheTreeAndSaysSo() {
    Driver driver = of(SIZES).keys("T:sort -v<CR>T:take 1<CR>");

    assertThat(driver.status()).contains("take 1 by -v");
    assertThat(shown(driver.keys("T"))).isEqualTo("big");
  }

  @Test
  void aMapsKeysAreSavedWithChosenColumns() throws IOException {
    Path saved = folder.resolve("o.jsonl");
    of("{'a':{'v':1,'w':0},'b':{'v':2,'w':0}}").keys("T:columns v<CR>:write " + saved + "<CR>");

    assertThat(Files.readAllLines(saved))
        .containsExactly("{\"key\":\"a\",\"v\":1}", "{\"key\":\"b\",\"v\":2}");
  }

  @Test
  void aReloadKeepsThePlaceInAFollowedFileThatIsPaused() throws IOException {
    assertThat(Driver.of(file("a.log", LOG), "set mode=log").keys("FgjR").path())
        .isEqualTo("input[1]");
  }

  @Test
  void aFollowedMergeIsSortedAsAWholeAfterAReload() throws IOException {
    String lines =
        IntStream.range(0, 20_000)
            .mapToObj(n -> "{'time':" + (1_768_471_200L + n) + ",'v':" + n + "}\n")
            .collect(Collectors.joining());
    Input merge =
        Input.merged(
            List.of(
                Driver.input(file("a.log", lines)).followed(),
                Driver.input(file("b.log", LOG)).followed()));
    Launch launch = Driver.launch(StartingQuery.of(Query.NONE.withMerge(true), false), merge);
    Driver driver =
        new Driver(Driver.config(Map.of()), launch).keys("T:columns v<CR>:sort -v<CR>R");
    assertThat(driver.status()).doesNotContain("unsorted").contains("1 of 20,003");
    assertThat(driver.rows().get(1)).endsWith("19999");
  }

  @Test
  void savingAMapAsLinesSaysThatItsKeysAreLeftOut() {
    assertThat(
            of("{'a':{'v':1},'b':{'v':2}}")
                .resize(200, 10)
                .keys(":%write " + folder.resolve("o.jsonl") + "<CR>")
                .message())
        .startsWith("Wrote 2 records, without their keys, to ");
  }

  @Test
  void theRecordItselfCanBeAColumn() {
    assertThat(of(SIZES).keys("T:columns n,.<CR>").rows().get(1))
        .contains("small")
        .contains("\"v\": 1");
  }

  @Test
  void undoingOtherRecordsLeavesNoneOfTheirColumns() {
    assertThat(of(PODS).keys(":records .items[].cs[]<CR>Tu").rows().getFirst().strip().split(" +"))
        .containsExactly("name", "cs");
  }
}
