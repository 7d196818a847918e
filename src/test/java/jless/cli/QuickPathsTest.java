package jless.cli;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.scan.page.ScanSizes;
import jless.testing.Documents;
import jless.testing.Logs;
import jless.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** On an input that is large enough for the quick paths, they give what the plain ones do. */
class QuickPathsTest {
  /** It hides nothing, but under it the scan may leave nothing out. */
  private static final String UNSIFTED = "--redact=no_such_key";

  private static final List<String> QUERIES =
      List.of(
          "count http.status",
          "count a --where=.b==200 --format=jsonl",
          "count b --by=http.status --format=jsonl",
          "count a --by=b",
          "size --min-share=0",
          "get http.a",
          "search --where=.a==\"needle\"",
          "--where=.a==\"needle\" --output=jsonl",
          "--where=.http.status==1 --tail=9 --output=jsonl",
          "log --grep=needle",
          "log --where=.a==\"needle\" --json-only",
          "--sort=-b --take=500 --output=jsonl",
          "--columns=a,http.status,size() --output=csv");

  private static final String[] SCHEMA_FLAGS = {
    "--format=jsonl", "--no-collapse --max-paths=30000", "--examples=9 --max-paths=300"
  };

  @Property(tries = 1, seed = "24", shrinking = ShrinkingMode.OFF)
  void sievesAndProjectionsChangeNoAnswer(@ForAll long seed) {
    String log = Logs.of(new Random(seed), 6_000_000, 3000);
    for (String query : QUERIES) {
      Run quick = run(log, query);
      // Redaction also keeps a piece of the input out of an error.
      String notes = quick.err().replaceAll(", found '.*'", "");
      assertSame(query, new Run(quick.code(), quick.out(), notes), run(log, query, UNSIFTED));
    }
  }

  @Property(tries = 3, seed = "25", shrinking = ShrinkingMode.OFF)
  void aLongValueInPartsIsPrintedAsItIsInOnePiece(@ForAll long seed) {
    Random random = new Random(seed);
    String whole = longValue(random, 2);
    String text = random.nextBoolean() ? whole : whole.substring(0, whole.lastIndexOf('\n'));

    Out plain = Out.inMemory();
    Value value = Value.at(Documents.open(text, ScanSizes.DEFAULT), 0);
    for (; value != null; value = value.next()) {
      new JsonWriter(plain, Layout.PRETTY).writeLine(value);
    }
    assertThat(text.length()).isGreaterThan(1 << 19);
    assertSame("print", run(text, "--color=never").out(), plain.toString());
    assertSame("flatten", run(text, "flatten"), run(text, "flatten --limit=999999999"));
  }

  @Property(tries = 3, seed = "26", shrinking = ShrinkingMode.OFF)
  void aSchemaFromManyBatchesIsThatOfOnePass(@ForAll long seed) {
    Random random = new Random(seed);
    String flags = Documents.pick(random, SCHEMA_FLAGS);
    // A query that may stop early is not shared among the cores.
    String unshared = "schema --records=. --take=999999999 " + flags;
    String document = "{\"all\":" + longValue(random, 1) + "}";
    assertSame(flags, run(document, "schema " + flags), run(document, unshared));
    String log = Logs.of(random, 1_500_000, 300);
    assertSame(flags, run(log, "schema --records=. " + flags), run(log, unshared));
  }

  @Test
  void whatALogShowsAsTextIsNotSiftedAway() {
    String lines = "{\"a\":\"hay\"}\n".repeat(2000) + "[\"text\"]\n{\n\"a\":\"long\"\n}\n";
    String log = "{\"a\":\"needle\"}\n" + lines.repeat(300);
    String query = "log --where=.a==\"needle\"";
    assertThat(run(log, query).out().lines().filter(line -> line.contains("text"))).hasSize(300);
    assertThat(run(log, query, "--max-lines=2").out().lines().filter(line -> line.contains("long")))
        .hasSize(300);
  }

  @Test
  void aCountKeepsTheFirstSpellingAndItsSampleOnEveryRoute() {
    StringBuilder log = new StringBuilder();
    for (int n = 0; n < 300_000; n++) {
      String suffix = n % 3000 == 0 ? "" : ".0";
      log.append("{\"k\":" + n / 3000 + suffix + ",\"pad\":[1,2],\"ms\":" + n + "}\n");
    }
    String text = log.toString();
    assertThat(run(text, "count k --format=jsonl").ok()).doesNotContain(".0");
    assertThat(run(text, "count ms").ok().lines().filter(line -> line.startsWith("p25")))
        .containsExactlyElementsOf(
            run(text, "count ms", UNSIFTED)
                .ok()
                .lines()
                .filter(line -> line.startsWith("p25"))
                .toList())
        .hasSize(1);
  }

  @Test
  void aJqErrorCountsTheRecordsInAList() {
    String log = "{\"a\":1}\n[{\"a\":\"x\"},{\"a\":2},{\"a\":3}]\n{\"a\":\"y\"}\n";
    assertThat(run(log, "log --jq=.a+1").err()).contains("record 2", "record 5");
  }

  @Test
  void aSortOfManyBatchesKeepsTiesInOrder() {
    List<Integer> numbers = IntStream.range(0, 50_000).boxed().toList();
    Function<Integer, String> record = n -> "{\"n\":" + n + ",\"k\":" + n % 7 + "}\n";
    String input = numbers.stream().map(record).collect(joining());
    String sorted = numbers.stream().sorted(comparing(n -> n % 7)).map(record).collect(joining());
    assertSame("sort", run(input, "--sort=k --output=jsonl").ok(), sorted);
  }

  @Test
  void textThatIsFarLongerThanItsInputKeepsItsOrder() {
    StringBuilder deep = new StringBuilder();
    for (int n = 0; n < 300; n++) {
      deep.append("{\"k\":".repeat(200)).append(n).append("}".repeat(200)).append('\n');
    }
    assertSame("print", run(deep.toString(), "--take=300"), run(deep.toString(), "--color=never"));
  }

  /** A container of many small values, and here and there another long one. */
  static String longValue(Random random, int depth) {
    boolean isObject = random.nextBoolean();
    List<String> children = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      String child =
          depth > 0 && random.nextInt(2000) == 0
              ? longValue(random, depth - 1)
              : "[" + Documents.value(random, 1 + random.nextInt(60)) + "]";
      children.add(isObject ? "\"k" + i + "\":" + child : child);
    }
    return (isObject ? "{" : "[") + String.join(",\n", children) + (isObject ? "}" : "]");
  }

  private static Run run(String input, String query, String... more) {
    List<String> words = new ArrayList<>(List.of(query.split(" ")));
    words.addAll(List.of(more));
    return Jless.given(input).run(words.toArray(String[]::new));
  }

  static void assertSame(String what, Run quick, Run plain) {
    assertSame(what, quick.out(), plain.out());
    assertThat(quick.err().lines())
        .as(what)
        .containsExactlyInAnyOrderElementsOf(plain.err().lines().toList());
    assertThat(quick.code()).as(what).isEqualTo(plain.code());
  }

  /** It compares just the place where they differ, as a report of all would take megabytes. */
  private static void assertSame(String what, String quick, String plain) {
    assertThat(plain).as(what).isNotEmpty();
    int from = Math.max(0, Arrays.mismatch(quick.toCharArray(), plain.toCharArray()) - 200);
    assertThat(quick.substring(from, Math.min(quick.length(), from + 400)))
        .as(what)
        .isEqualTo(plain.substring(from, Math.min(plain.length(), from + 400)));
  }
}
