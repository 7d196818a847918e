package jless.tui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.config.Config;
import jless.config.Statement;
import jless.diff.DiffRequest;
import jless.json.JsonPath;
import jless.query.Filter;
import jless.query.Query;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.testing.Documents;
import jless.testing.Edits;
import jless.view.Scrolling;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A diff on the screen. */
class DiffViewerTest {
  private static final String OLD =
      "{'a':1,'b':{'deep':'needle'},'c':3,'list':[{'id':1},{'id':2,'v':1},{'id':3}],'n':2}";
  private static final String NEW =
      "{'a':1,'b':{'deep':'needle'},'c':3,'list':[{'id':2,'v':5},{'id':3},{'id':4}],'n':2}";

  @TempDir Path folder;

  private Query query = Query.NONE;

  private Driver open(String old, String young, String... statements) throws IOException {
    Input older = Driver.input(Files.writeString(folder.resolve("a.json"), old.replace('\'', '"')));
    Input newer =
        Driver.input(Files.writeString(folder.resolve("b.json"), young.replace('\'', '"')));
    Config config = Driver.config(Map.of(), statements);
    config.execute(Statement.of("set nonumber"), true);
    return new Driver(
        config,
        Launch.of(
            new DiffRequest(older, newer, Dialect.LENIENT, query, List.of(), List.of(), false)));
  }

  @Test
  void showsTheChangesAndFoldsTheRest() throws IOException {
    Driver driver = open(OLD, NEW).resize(60, 16);

    assertThat(driver.rows())
        .containsExactly(
            "  ▽ {…}",
            "    ▷ … 3 unchanged: a, b, c",
            "    ▽ list: […]",
            "-     ▼ [0]: (1) {id: 1}",
            "-         id: 1",
            "      ▽ [0]: id=2 {…}",
            "          id: 2",
            "~         v: 1 → 5",
            "      ▷ [1]: (1) {id: 3}",
            "+     ▽ [2]: (1) {id: 4}",
            "+         id: 4",
            "      n: 2");
    assertThat(driver.status()).contains("change 1 of 3", "a.json → b.json");
  }

  @Test
  void goesFromChangeToChangeWithEachInputsOwnPaths() throws IOException {
    Driver driver = open(OLD, NEW);

    assertThat(driver.path()).isEqualTo("input.list[0]");
    assertThat(driver.keys("]c").copied("yp")).isEqualTo(".list[0].v");
    assertThat(driver.keys("9]c").status()).contains("input.list[2]", "change 3 of 3");
    assertThat(driver.keys("]c").message()).isEqualTo("No later change");
    assertThat(driver.keys("2[cH").copied("yv"))
        .isEqualTo("[{ \"id\": 2, \"v\": 5 }, { \"id\": 3 }, { \"id\": 4 }]");
    assertThat(driver.keys("h").rows()).anyMatch(row -> row.matches("~ .*list: .* 3 changes"));
    assertThat(driver.keys("T").message()).contains("not for a diff");
  }

  @Test
  void aFilterAppliesToBothInputsAndCanBeUndone() throws IOException {
    Driver driver = open(OLD, NEW);

    assertThat(driver.keys("&.id > 1<CR>").awaitText("are taken to").screen())
        .containsOnlyOnce("are taken to")
        .contains("id: 4");
    assertThat(driver.keys("zz").status()).contains("& .id > 1", "change 1 of 2");
    assertThat(driver.path()).isEqualTo("input.list[0].v");
    assertThat(driver.copied("y|"))
        .matches("jless diff --where '.id > 1' --format text .*/a.json .*/b.json");
    assertThat(driver.keys(":take 1<CR>").awaitText("are taken to").keys("zz").status())
        .contains("take 1", "change 1 of 1");
    assertThat(driver.keys("2u").status()).contains("change 1 of 3").doesNotContain("&");
    assertThat(driver.keys("u").message()).isEqualTo("There is nothing to undo");
    assertThat(driver.keys(":redo<CR>").awaitText("are taken to").keys("zz").status())
        .contains("& .id > 1", "change 1 of 2");
    assertThat(driver.keys(":filter .id ><CR>zz").status()).contains("& .id > 1");
  }

  @Test
  void itIsATreeInEitherOfItsModes() throws IOException {
    Driver driver = open(OLD, NEW, "set mode=line");

    assertThat(driver.keys("R").screen()).contains("\"v\": 1 → 5");
    assertThat(driver.keys(":set mode=table<CR>").message()).contains("A diff is a tree");
    assertThat(driver.keys(":set level=warn<CR>").message()).contains("A diff takes its filter");
    assertThat(driver.keys("L").message()).contains("not for a diff");
  }

  @Test
  void aRenamedElementGoesByItsNewName() throws IOException {
    assertThat(open("[{'name':'a','v':1},{}]", "[{'name':'b','v':1},{}]").screen())
        .contains("name=b {…}");
  }

  @Test
  void aRunOpensByAKeyOrForAMatch() throws IOException {
    assertThat(open(OLD, NEW).keys("gjl").rows().get(2)).contains("▷ b: ");
    assertThat(open(OLD, NEW).keys("/needle<CR>").path()).isEqualTo("input.b.deep");
    assertThat(open(OLD, NEW).keys("zR").screen())
        .contains("deep: \"needle\"")
        .doesNotContain("unchanged");
  }

  @Test
  void theChangedWordsOfALongStringAreInSightAndStandOut() throws IOException {
    String text = "'" + "same ".repeat(100) + "%s" + " same".repeat(100) + "'";
    Driver driver = open(text.formatted("before"), text.formatted("after"));

    List<String> marked =
        driver.terminal.lines.subList(0, 2).stream()
            .flatMap(line -> line.spans().stream())
            .filter(span -> span.style().sequence().contains("7;"))
            .map(span -> span.text().toString())
            .toList();
    assertThat(marked).containsExactly("before", "after");
  }

  @Test
  void aSecretIsHiddenOnBothSides() throws IOException {
    assertThat(open("{'pw':'mock1'}", "{'pw':'mock2'}", "set redact=pw").screen())
        .contains("\"[REDACTED]\" → \"[REDACTED]\"")
        .doesNotContain("mock");
  }

  @Test
  void oldMembersDoNotPartASecretFromItsName() throws IOException {
    String pair =
        IntStream.range(0, 12)
            .mapToObj(i -> "'k" + i + "':#,")
            .collect(Collectors.joining("", "{", "'name':'pw','value':'mock#'}"));

    assertThat(
            open(pair.replace("#", "1"), pair.replace("#", "2"), "set redact=pw")
                .keys("G")
                .screen())
        .contains("[REDACTED]")
        .doesNotContain("mock");
  }

  @Test
  void norDoThousandsOfThem() throws IOException {
    String members =
        IntStream.range(0, 5000).mapToObj(i -> "'k" + i + "':1,").collect(Collectors.joining());
    String pair = "'name':'pw','value':'mock#'}";

    Driver driver =
        open("{" + members + pair.replace("#", "1"), "{" + pair.replace("#", "2"), "set redact=pw");

    assertThat(driver.keys("G").screen()).contains("[REDACTED]").doesNotContain("mock");
  }

  @Test
  void aPairThatIsSecretInOneInputIsHiddenHoweverLongItsValue() throws IOException {
    String young = "{'value':[" + "'mock',".repeat(400_000) + "0],'name':'other'}";

    assertThat(open("{'value':['mock'],'name':'pw'}", young, "set redact=pw").keys("zR").screen())
        .contains("[REDACTED]")
        .doesNotContain("mock");
  }

  @Test
  void aSecretThatIsNamedLaterIsHiddenOnThePathToTheRecords() throws IOException {
    Driver driver = open("{'auth':{'pw':'mock1'}}", "{'auth':{'pw':'mock2'}}");

    assertThat(driver.keys(":records .auth<CR>").screen()).contains("mock1");
    assertThat(driver.keys(":set redact=auth<CR>").screen()).doesNotContain("mock");
  }

  @Test
  void aFarMoveEndsUpAsOneChange() throws IOException {
    String log =
        IntStream.range(0, 200_000)
            .mapToObj(i -> "{'n':" + i + ",'text':'" + "x".repeat(90) + "'}\n")
            .collect(Collectors.joining());

    assertThat(open("{'n':-1}\n" + log, log + "{'n':-1}\n").awaitText("moved from [0]").status())
        .contains("change 1 of 1 ");
  }

  @Test
  void theViewerComparesItsFileWithAnotherAndRunsAgain() throws IOException {
    Path other = Files.writeString(folder.resolve("b.json"), "[1,3]");
    Driver driver = Driver.of(Files.writeString(folder.resolve("a.json"), "[1,2]"));

    assertThat(driver.keys(":diff " + other + "<CR>").screen()).contains("2 → 3");
    Files.writeString(other, "[1,2.0]");
    assertThat(driver.keys("R").message()).isEqualTo("There are no changes");
    assertThat(driver.keys("q").status()).doesNotContain("→");
    Files.writeString(other, "[1,");
    assertThat(driver.keys(":diff " + other + "<CR>").screen()).contains("line 1");
  }

  @Test
  void chosenRecordsKeepTheirPathsAndNotesAreShown() throws IOException {
    query = Query.NONE.withRecords(JsonPath.parse(".m[]"));
    Driver driver = open("{'m':{'x':{'v':1}}}", "{'m':{'x':{'v':2}}}");
    assertThat(driver.path()).isEqualTo("input.m.x.v");
    assertThat(driver.rows().getFirst()).contains("x: {");

    query = query.withFilter(Filter.NONE.and(".w"));
    assertThat(open("{'m':{'x':{'v':1}}}", "{'m':{'x':{'v':2}}}").screen())
        .contains("no record has .w");
  }

  @Test
  void aBrokenInputIsRefused() throws IOException {
    assertThat(open("[1,2]", "[1,").viewer.session().outcome())
        .asString()
        .contains("b.json: line 1");
  }

  private static final String[] KEYS =
      "j j k h l l J K H 0 $ w b g G 7G % c C e E <Space> m W <C-e> <C-y> <C-d> <C-u> zz zM zR za zc zo . ; n N ]c ]c [c /x<CR> ?1<CR> yp yv <C-o> f<CR> :set<Space>sticky!<CR>"
          .split(" ");

  @Property(tries = 60, seed = "26")
  void whateverIsTypedTheFocusIsOnTheScreen(@ForAll Random random) {
    Edits edits = new Edits(random);
    List<Object> list = edits.list(1 + random.nextInt(20), 80);
    Function<String, Input> input =
        text ->
            Input.stream(
                "pipe", new ByteArrayInputStream(text.getBytes(UTF_8)), Input.Options.DEFAULT);
    Input older = input.apply(edits.json(list, false));
    IntStream.range(0, random.nextInt(8)).forEach(_ -> edits.editList(list));
    DiffRequest request =
        new DiffRequest(
            older,
            input.apply(edits.json(list, false)),
            Dialect.LENIENT,
            Query.NONE,
            List.of(),
            List.of(),
            false);
    Driver driver = new Driver(Driver.config(Map.of()), Launch.of(request));

    StringBuilder typed = new StringBuilder();
    for (int i = 0; i < 40; i++) {
      String keys = Documents.pick(random, KEYS);
      typed.append(keys).append(' ');
      assertThat(Scrolling.isFocusOnScreen(driver.keys(keys).pane().view()))
          .as("after %s", typed)
          .isTrue();
    }
    driver.pane().close();
  }
}
