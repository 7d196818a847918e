package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.testing.Await;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code jless jq}: its flags, its exit codes, and inputs that take more than one batch. */
class JqCommandTest {
  private static final int MANY = 40_000;

  @TempDir Path directory;

  private static String records(String separator) {
    return IntStream.range(0, MANY)
        .mapToObj(n -> "{\"n\":" + n + ",\"t\":[" + n % 7 + ",\"some text to fill a page\"]}")
        .collect(Collectors.joining(separator));
  }

  @Test
  void flagsShapeTheOutput() {
    String input = "{\"b\":\"x\\ty\",\"a\":[{\"d\":1,\"c\":[]}]}";
    for (String flags : List.of("-c", "-S", "-cS", "-r", "-j", "-s", "-sc")) {
      assertThat(Jless.given(input + input).run("jq", flags, "., [..], (.. | strings)").ok())
          .as(flags)
          .isEqualTo(Run.jq(input + input, flags, "., [..], (.. | strings)"));
    }
  }

  @Test
  void variablesComeFromFlagsAndTheEnvironment() {
    assertThat(
            new Jless()
                .with("PET", "otter")
                .run(
                    "jq",
                    "-nc",
                    "--arg",
                    "a",
                    "-1",
                    "--argjson",
                    "b",
                    "[1.0]",
                    "[$a, $b, $ARGS.named.a, env.PET]")
                .ok())
        .isEqualTo("[\"-1\",[1.0],\"-1\",\"otter\"]\n");
    assertThat(new Jless().run("jq", "-n", "--argjson", "b", "{b}", ".").err())
        .contains("--argjson b: ", "not valid JSON");
    assertThat(new Jless().run("jq", "-n", ".", "--arg", "a").err())
        .contains("--arg needs two values");
  }

  @Test
  void aProgramMayBeInAFile() throws IOException {
    Files.writeString(directory.resolve("good.jq"), "# doubles\n. * 2\n");
    Files.writeString(directory.resolve("bad.jq"), ".a\n| nope\n");
    assertThat(Jless.given("4").in(directory).run("jq", "-f", "good.jq").ok()).isEqualTo("8\n");
    assertThat(Jless.given("4").in(directory).run("jq", "-f", "bad.jq").err())
        .contains("on line 2 at column 3");
    assertThat(Jless.given("4").in(directory).run("jq", "-f", "none.jq").code()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 null;.;1",
        "null 1;.;0",
        "1;empty;4",
        "1 2;error;5",
        "1 {\"a\":;.;2",
        "1;halt_error(9);9",
        "1;false, halt;0"
      })
  void exitCodesAreJqs(String input, String program, int code) {
    assertThat(Jless.given(input).run("jq", "-e", program).code()).isEqualTo(code);
  }

  @Test
  void inputsRunAcrossFiles() throws IOException {
    Files.writeString(directory.resolve("a"), "1\nbooting\n2\n");
    Files.writeString(directory.resolve("b.yaml"), "3\n---\n4\n");
    Jless jless = new Jless().in(directory);
    assertThat(jless.run("jq", "-sc", ".", "a", "b.yaml").ok()).isEqualTo("[1,2,3,4]\n");
    assertThat(jless.run("jq", "-sc", "., length, .[-1]", "a").ok()).isEqualTo("[1,2]\n2\n2\n");
    assertThat(jless.run("jq", "-c", "[., input, input_filename]", "a", "b.yaml").ok())
        .isEqualTo("[1,2,\"a\"]\n[3,4,\"b.yaml\"]\n");
    Run run = jless.run("jq", "-n", "add(inputs)", "a", "none", "b.yaml");
    assertThat(run.out()).isEqualTo("10\n");
    assertThat(run.err()).contains("a: skipped text on 1 line", "none: no such file");
    assertThat(run.code()).isEqualTo(2);
  }

  @Test
  void aRecordThatBreaksOffIsNotRunOn() {
    Run run = Jless.given("{\n\"a\":1}\n{\n\"a\":2,\n").run("jq", ".a");
    assertThat(run.out()).isEqualTo("1\n");
    assertThat(run.code()).isEqualTo(2);
  }

  @Test
  void rawTextCannotActOnATerminal() {
    String input = "\"\\u001b]0;x\\u0007\"";
    Run run = Jless.given(input).toTerminal().run("jq", "--color=never", "-r", "., stderr, error");
    assertThat(run.out() + run.err()).contains("]0;x").doesNotContain("\u001b", "\u0007");
    assertThat(Jless.given(input).run("jq", "-j", ".").ok()).isEqualTo("\u001b]0;x\u0007");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".d[] | select(.n % 3 == 0) | {n, t: .t[0]}",
        ".d[].t[]",
        ".[]?[]?.n",
        ".d | length, .[39999], .[0], .[-2], .[20000:20002], (sort_by(.t[0], -.n) | .[:3]), (map(.n) | add)",
        ".d | reverse[0], (. as $d | [range(9) | $d[4000 * (9 - .)].n])",
        ".z, .none[]?, (.d[-1].n |= 1 | .d[-1])",
        "def f: .n + 1; .d[] | f"
      })
  void aLongDocumentGivesWhatJqDoes(String program) {
    String input = "{\"a\":1,\"d\":[" + records(",") + "],\"z\":2}";
    assertThat(Jless.given(input).run("jq", "-c", program).ok())
        .isEqualTo(Run.jq(input, "-c", program));
  }

  @Test
  void aFailureIsReportedInItsPlaceAndTheRestGoOn() {
    String program = "if .n % 15000 == 7 then error(\"no\") else .n end";
    Run lines = Jless.given(records("\n")).run("jq", program);
    Run array = Jless.given("[" + records(",") + "]").run("jq", ".[] | " + program);
    assertThat(lines.err())
        .isEqualTo(
            "jless: stdin: record 8: no\njless: stdin: record 15008: no\njless: stdin: record 30008: no\n");
    assertThat(array.err().lines()).hasSize(3).last().isEqualTo("jless: stdin: element 30007: no");
    assertThat(lines.out().lines().map(Integer::valueOf)).hasSize(MANY - 3).isSorted();
    assertThat(array.out()).isEqualTo(lines.out());
    assertThat(Jless.given("[1,\"a\",2]").run("jq", ".[] + 1").err()).contains("record 1: string");
    assertThat(Jless.given("[1,\"a\",2]").run("jq", ".[] | . + 1").out()).isEqualTo("2\n3\n");
  }

  @Test
  void resultsThatOutgrowABatchStayInOrder() {
    String program = "if .n == 100 then [range(500000)] else .n end";
    assertThat(Jless.given(records("\n")).run("jq", "-c", program).ok())
        .isEqualTo(Run.jq(records("\n"), "-c", program));
  }

  @Test
  void aRepeatedKeyThatWasStreamedIsReported() {
    Run run = Jless.given("{\"d\":[" + records(",") + "],\"d\":[]}").run("jq", ".d[] | empty");
    assertThat(run.err()).contains("the key \"d\" is repeated");
    assertThat(run.code()).isEqualTo(5);
  }

  @Test
  void aResultComesBeforeTheInputEnds() throws IOException {
    PipedOutputStream producer = new PipedOutputStream();
    Jless jless = Jless.given(new PipedInputStream(producer));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CompletableFuture<Run> run = CompletableFuture.supplyAsync(() -> jless.run(out, "jq", ".n"));
    producer.write("{\"n\":1}\n".getBytes(UTF_8));
    producer.flush();
    Await.until(
        () -> out.toString(UTF_8).equals("1\n"), () -> "the output is " + out.toString(UTF_8));
    producer.close();
    assertThat(run.join().code()).isZero();
  }

  @Test
  void aProgramThatNeedsTooMuchGetsAClearMessage() {
    assertThat(Jless.given("1").run("jq", "def f: 1 + f; f").err())
        .isEqualTo("jless: stdin: the program recurses too deeply\n");
    Run run =
        Jless.given("1").run("jq", "try (\"0123456789\" * 2e8 | [limit(1000; repeat(explode))])");
    assertThat(run.err()).contains("holds more than there is memory for");
    assertThat(run.code()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      -R . => a⏎é => "a"⏎"é"⏎
      -Rs . => a⏎b⏎ => "a\\nb\\n"⏎
      -Rnc [inputs] => 1⏎⏎2 => ["1","","2"]⏎
      -ac . => {"é":"😀"} => {"\\u00e9":"\\ud83d\\ude00"}⏎
      --indent 1 . => [1] => [⏎ 1⏎]⏎
      -c --stream . => {"a":[1]} => [["a",0],1]⏎[["a",0]]⏎[["a"]]⏎
      -c => [1, 2] => [1,2]⏎
      -c $ARGS.positional --args a 1 => 0 => ["a","1"]⏎
      -c $ARGS.positional --jsonargs 1 {} => 0 => [1,{}]⏎
      -c --slurpfile all two.json $all => 0 => [1,2]⏎
      --rawfile text two.json $text => 0 => "1 2"⏎
      """)
  void jqsFlagsMeanWhatTheyDoInJq(String line, String input, String expected) throws IOException {
    Files.writeString(directory.resolve("two.json"), "1 2");
    Run run = Jless.given(input.replace('⏎', '\n')).in(directory).run(("jq " + line).split(" "));
    assertThat(run.ok()).isEqualTo(expected.replace('⏎', '\n'));
  }

  @Test
  void tabsAndSeparatorsAreWritten() {
    assertThat(Jless.given("[1]").run("jq", "--tab", "--seq").ok()).isEqualTo("\u001E[\n\t1\n]\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-L", "--stream-errors", "--binary"})
  void aFlagThatIsLeftOutIsRefusedByName(String flag) {
    Run run = Jless.given("1").run("jq", flag, ".");
    assertThat(run.err()).startsWith("jless: " + flag + " is ").contains("jq's");
    assertThat(run.code()).isEqualTo(2);
  }

  @Test
  void variablesGoWhereverAProgramDoes() {
    assertThat(
            Jless.given("{\"n\":1}")
                .run(
                    "get",
                    "--jq",
                    "\"\\($a)\\(.n + $b)\"",
                    "--arg",
                    "a",
                    "x",
                    "--argjson",
                    "b",
                    "2",
                    ".")
                .ok())
        .isEqualTo("\"x3\"\n");
    assertThat(Jless.given("1").run("get", "--arg", "a", "x", ".").code()).isEqualTo(2);
  }

  @Test
  void brokenInputGivesTheWholeElementsAndThenTheError() {
    Run run = Jless.given("{\"items\":[{\"a\":1},{\"a\":2},{\"a\":3").run("jq", ".items[].a");
    assertThat(Jless.given("[1, 2, 3").run("jq", "-s", "length").out()).isEmpty();
    assertThat(run.out()).isEqualTo("1\n2\n");
    assertThat(run.err()).contains("the end of the input");
    assertThat(run.code()).isEqualTo(2);
  }
}
