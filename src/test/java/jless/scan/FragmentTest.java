package jless.scan;

import static jless.scan.Scanned.topLevel;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import jless.scan.page.ScanSizes;
import jless.testing.Documents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * No part of a value that failed to parse is taken for a record. Each such part has the key "in".
 */
class FragmentTest {
  private static final String[] WRAPPERS = {"%s", "%s", "cb(%s);", "var d = %s;"};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[\n{\"in\":tru},\n{\"in\":2},\n{\"in\":3}\n]",
        "[\n{\"in\":1}\n{\"in\":2}\n{\"in\":3}\n{\"in\":4}\n]",
        "[{\"in\":tru},\n{\"in\":2},\n{\"in\":3}",
        "[{\"in\":tru}\n,{\"in\":2}\n,{\"in\":3}\n]",
        "[{\"in\":tru}, // first\n// {\"in\":2}\n{\"in\":3} // last\n]",
        "{\"a\":\n{\"in\":1}\n,\"b\":tru}",
        "{\"a\":\n{\"in\":1}\n",
        "{\"a\":tru,\"b\":\n{\"in\":1}\n}",
        "{\"a\":tru,\n\"b\":{\"in\":1}\n}",
        "{\n  a: tru\n  b: {\"in\":1}\n}",
        "{\n  \"a\": {}},\n  \"b\": [\n    {\"in\":1}\n  ]\n}",
        "    \"id\": 1,\n    \"list\": [\n      {\"in\":1}\n    ],\n    \"b\": {\"in\":1}\n}",
        "f(1, [\n{\"in\":1},\n{\"in\":2}\n])",
        "f(1, {\nid: 1,\nuser: {\"in\":2}\n})",
        "web | {\nweb |   \"user\": {\"in\":2}\nweb | }",
        "\033[1m{\033[0m\n\033[1m  \"a\": tru,\n\033[1m  \"b\": [\n\033[1m    {\"in\":1}\n\033[1m  ]\n}"
      })
  void theRestOfABrokenValueIsText(String text) {
    assertThat(nestedTakenForRecords(text, ScanSizes.DEFAULT)).isEmpty();
  }

  @Test
  void aLongPartOfABrokenValueIsNoRecord() {
    String text = "[\n  1, oops\n{\"in\":\"" + "x".repeat(70_000) + "\",\"b\":1},\n{\"in\":1}\n]";
    assertThat(Scanned.of(Documents.scan(text)).rows())
        .noneMatch(row -> row.startsWith("0 OBJECT"));
  }

  @Test
  void recordsAfterABrokenValueAreStillRead() {
    String records = "{\"n\":1}\n{\"n\":2}\n";
    for (String broken :
        List.of(
            "{\n  \"a\": tru\n}\n",
            "{\n  \"a\": 1,\n",
            "[\n1,\nx\n]\n",
            "Config {\n  a: b\n}\n",
            "{\"a\":\"" + "x".repeat(70_000) + "\",\"b\":\"cut\n")) {
      assertThat(topLevel(broken + records)).as(broken).endsWith("{ ~ {");
      assertThat(Scanned.of(Documents.scan(records + broken + records)).rows())
          .filteredOn("1 NUMBER \"n\" 1"::equals)
          .hasSize(2);
    }
    assertThat(topLevel("Config {\n}\n INFO app: {\"n\":1}\n")).endsWith(" ~  INFO app: {");
  }

  @Property(tries = 4000, seed = "10")
  void aDocumentWithOneFaultGivesNoFurtherRecord(@ForAll Random random) {
    List<String> tokens = new ArrayList<>();
    container(
        random,
        0,
        1 + random.nextInt(3),
        Documents.pick(random, new String[] {"", "", "  "}),
        tokens);
    int at = 1 + random.nextInt(tokens.size() - 1);
    switch (random.nextInt(3)) {
      case 0 -> tokens.add(at, " oops ");
      case 1 -> tokens.subList(at, tokens.size()).clear();
      // On the first line, an open string would be a record that is cut short.
      default ->
          tokens.set(at, tokens.get(at).equals(",") ? "" : (at == 1 ? "?" : "\"") + tokens.get(at));
    }
    String text = Documents.pick(random, WRAPPERS).formatted(String.join("", tokens));

    assertThat(nestedTakenForRecords(text, Documents.tiny(random))).as(text).isEmpty();
  }

  /** The containers down to {@code lineDepth} have a line for each child. */
  private static void container(
      Random random, int depth, int lineDepth, String indent, List<String> tokens) {
    boolean object = random.nextBoolean();
    tokens.add(object ? "{" : "[");
    for (int i = 0, children = 1 + random.nextInt(4); i < children; i++) {
      if (i > 0) {
        tokens.add(",");
      }
      tokens.add(depth < lineDepth ? "\n" + indent.repeat(depth + 1) : "");
      tokens.add(!object ? "" : depth == 0 ? "\"top\":" : "\"in\":");
      if (depth < 3 && random.nextBoolean()) {
        container(random, depth + 1, lineDepth, indent, tokens);
      } else {
        tokens.add(Documents.pick(random, new String[] {"{\"in\":1}", "1", "\"x\""}));
      }
    }
    tokens.add(depth < lineDepth ? "\n" + indent.repeat(depth) : "");
    tokens.add(object ? "}" : "]");
  }

  /** The top-level values after the first row, and a first one that is a nested object. */
  private static List<String> nestedTakenForRecords(String text, ScanSizes sizes) {
    List<String> rows = Scanned.of(Documents.scan(text, sizes)).rows();
    return IntStream.range(0, rows.size())
        .filter(i -> rows.get(i).matches("(?s)0 (?!TEXT|\\w+_END).*"))
        .filter(i -> i > 0 || (rows.size() > 1 && rows.get(1).matches("(?s)1 \\w+ \"in\".*")))
        .mapToObj(rows::get)
        .toList();
  }
}
