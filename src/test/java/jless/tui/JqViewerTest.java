package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.query.Filter;
import jless.query.JqCall;
import jless.query.Query;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** jq programs in the viewer. */
class JqViewerTest {
  private static final String USERS =
      "{\"u\":[{\"n\":\"ada\",\"age\":36},{\"n\":\"bo\",\"age\":28,\"a b\":null}]}";

  @TempDir Path directory;

  private static Driver users() {
    return Driver.of(USERS, "set nonumber");
  }

  private Driver file(String name, String text) throws IOException {
    return Driver.of(Files.writeString(directory.resolve(name), text), "set nonumber");
  }

  private static String many(String separator) {
    return IntStream.range(0, 60_000)
        .mapToObj(n -> "{\"n\":" + n + ",\"s\":\"some text to fill a page\"}")
        .collect(Collectors.joining(separator));
  }

  @Test
  void theResultShowsAsItIsTypedAndStaysWhileTheProgramIsWrong() {
    Driver driver = users().keys("|.u | map(.age) | add");
    assertThat(driver.rows()).singleElement().asString().contains("64");
    assertThat(driver.status()).startsWith("1 result");
    assertThat(driver.keys(" +").rows()).singleElement().asString().contains("64");
    assertThat(driver.status()).contains("column 23: expected a filter");
    assertThat(driver.keys(" {}").rows()).singleElement().asString().contains("64");
    assertThat(driver.status()).contains("cannot be added");
    assertThat(driver.keys("<Esc>").screen()).contains("ada");
  }

  @Test
  void aKeptResultIsADocumentWhoseProgramCanBeEdited() {
    Driver driver = users().keys("|.u[]<CR>");
    assertThat(driver.copied("Jyv")).contains("\"bo\"");
    assertThat(driver.keys("|").message()).isEqualTo("|.u[]");
    assertThat(driver.keys(".age<CR>").rows()).hasSize(2);
    assertThat(driver.keys(":jq . + 1<CR>").screen()).contains("37", "29");
    assertThat(driver.keys("qq").screen()).contains("ada");
    assertThat(driver.keys("|<Up>").message()).isEqualTo("|.u[].age");
  }

  @Test
  void failuresAreReportedAndLeaveTheViewerAsItWas() {
    Driver driver = users();
    assertThat(driver.keys(":jq .u | | 1<CR>").message()).contains("column 6");
    assertThat(driver.keys(":jq def f: 1 + f; f<CR>").message()).contains("recurses too deeply");
    assertThat(driver.keys(":jq empty<CR>").message()).isEqualTo("The program has no result");
    assertThat(driver.keys("|[repeat([range(99)])]").status()).contains("holds more than");
    assertThat(Driver.of("1 \"a\" 2 {}").keys(":jq -.<CR>").awaitText("1 more error").screen())
        .contains("-1", "-2", "record 2: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      .<Tab> => .u
      .u[].ag<Tab> => .u[].age
      .u | map(select(.age > 1 and .n<Tab> => .u | map(select(.age > 1 and .n
      .u | sort_by(.ag)<Left><Tab> => .u | sort_by(.age)
      .u[1]."a <Tab> => .u[1]."a b"
      .u[0] as $x | {k: "\\($x.a<Tab> => .u[0] as $x | {k: "\\($x.age
      .u | group<Tab> => .u | group_by(
      .nothing.<Tab> => .nothing.
      """)
  void tabCompletesKeysFromTheDataAndBuiltins(String typed, String line) {
    assertThat(users().keys("|" + typed).message()).isEqualTo("|" + line);
  }

  @Test
  void aPartOfTheInputLeadsBackToIt() {
    assertThat(users().keys("|.u[] | select(.n == \"bo\")<CR><C-]>").path())
        .isEqualTo("input.u[1]");
    assertThat(users().keys("|.u | sort_by(.age) | {x: .[1].age}<CR>j<C-]>").path())
        .isEqualTo("input.u[0].age");
    assertThat(users().keys("|.u | length<CR><C-]>").message())
        .contains("The program made this value");
  }

  @Test
  void itRunsOnTheRecordsThatPassTheFilter() {
    Driver driver = users().keys("j&.age > 30<CR>|.n<CR>");
    assertThat(driver.rows()).singleElement().asString().contains("ada");
    assertThat(driver.keys("<C-]>").path()).isEqualTo("input.u[0].n");
    assertThat(
            Driver.of("[{\"a\":1},{\"a\":2}]\ntext\n[{\"a\":3}]")
                .keys(":jq map(.a) | add<CR>")
                .rows())
        .hasSize(2)
        .allMatch(row -> row.contains("3"));
  }

  @Test
  void aLongInputGivesEveryResultInOrder() throws IOException {
    String expected =
        IntStream.range(0, 6)
            .mapToObj(n -> n * 10_000 + 7 + "")
            .collect(Collectors.joining(",", "[", "]"));
    String choice = "select(.n % 10000 == 7).n<CR>";
    String slurp = ":jq [., inputs] | tojson<CR>";
    assertThat(file("a", many("\n")).keys("|" + choice + slurp).screen()).contains(expected);
    Driver driver = file("b", "{\"d\":[" + many(",") + "]}");
    assertThat(driver.keys("|.d[] | " + choice + slurp).screen()).contains(expected);
    assertThat(driver.keys("qG<C-]>").path()).isEqualTo("input.d[50007].n");
    assertThat(driver.keys("|.d").status()).startsWith("The start of the result");
    assertThat(driver.screen()).contains("some text");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "until(false; .)",
        "last(repeat(1))",
        "\"a\" * 60 + \"cb\" | test(\"^(a|a|aa)*(a*)*\\\\2b\")"
      })
  void escapeStopsAProgramThatNeverEnds(String endless) {
    Driver driver = users().type(":jq 1, (" + endless + ")<CR>");
    driver.turnUntil(() -> driver.pane().producer().result() != null);
    assertThat(driver.keys("<Esc>").awaitText("Stopped").pane().producer().result().isRunning())
        .isFalse();
    driver.type("q|" + endless).turnUntil(() -> driver.status().startsWith("Running"));
    assertThat(driver.keys("<C-u>7").status()).startsWith("1 result");
  }

  @Test
  void theCopiedCommandLineIsSafeInAShell() throws IOException {
    Path path = Files.writeString(directory.resolve("it's $(x)\u001b.json"), USERS);
    String program = "-(.u[0].age), \"'`y`\"";
    String line = Driver.of(path).keys("|" + program + "<CR>").copied("y|");
    assertThat(line).doesNotContain("\u001b");
    assertThat(
            Run.of(
                    new ProcessBuilder("bash", "-c", "jless() { printf '%s\\n' \"$@\"; }; " + line),
                    "")
                .ok()
                .lines())
        .containsExactly("jq", "--", program, path.toString());
    assertThat(users().keys("j&.age > 30<CR>|.n<CR>:jq length<CR>").copied("y|"))
        .isEqualTo("jless jq --records '.u[]' --where '.age > 30' .n | jless jq length");
    assertThat(Driver.of(USERS, "set redact=n").keys("|.u<CR>").copied("y|"))
        .isEqualTo("jless jq --redact n .u");
    assertThat(
            Driver.of("{\"time\":\"2026-01-15T10:00:00Z\"}\n".repeat(2))
                .keys(":since 2026-01-01<CR>|.time<CR>")
                .copied("y|"))
        .contains("--since 2026-01-01");
    assertThat(users().keys("j&/ada<CR>|.n<CR>").copied("y|")).endsWith("--grep ada .n");
  }

  @Test
  void aFailureOfTheQuerysProgramIsShown() {
    Query query =
        new Query(
            null,
            false,
            List.of(),
            Filter.NONE,
            Query.ALL,
            new JqCall("{m: (.level + 1)}", List.of()),
            null,
            Query.ALL,
            List.of());
    Launch launch =
        Driver.launch(StartingQuery.of(query, false), Driver.input(Path.of("testdata/app.jsonl")));

    assertThat(new Driver(Driver.config(Map.of()), launch).awaitText("--jq failed").screen())
        .contains("--jq failed on record");
  }
}
