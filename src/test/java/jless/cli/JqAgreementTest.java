package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jless.testing.Documents;
import jless.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code get}, {@code flatten} and {@code --where} against the real jq. */
class JqAgreementTest {
  private static final String[] KEYS = {
    "a", "b", "c", "two words", "é", "", "$ref", "x/y", "0", "if", "q\\\"\\\\(1)"
  };
  private static final String[] SCALARS = {
    "0",
    "1",
    "2",
    "-3",
    "1.5",
    "true",
    "false",
    "null",
    "\"\"",
    "\"a\"",
    "\"ab\"",
    "\"東\\n\"",
    "[]",
    "{}"
  };

  private static String value(Random random, int depth) {
    int kind = depth == 0 ? 0 : random.nextInt(4);
    return kind < 2
        ? Documents.pick(random, SCALARS)
        : kind == 2
            ? object(random, depth, KEYS.length)
            : Stream.generate(() -> value(random, depth - 1))
                .limit(1 + random.nextInt(3))
                .collect(Collectors.joining(",", "[", "]"));
  }

  private static String object(Random random, int depth, int keys) {
    return random
        .ints(4, 0, keys)
        .distinct()
        .mapToObj(key -> "\"" + KEYS[key] + "\":" + value(random, depth - 1))
        .collect(Collectors.joining(",", "{", "}"));
  }

  @Property(tries = 25, seed = "4")
  void everyFlattenedPathLeadsToItsValueInBoth(@ForAll long seed) {
    String document = object(new Random(seed), 5, KEYS.length);
    List<String[]> lines =
        Jless.given(document).run("flatten").ok().lines().map(line -> line.split(" = ")).toList();
    String values = lines.stream().map(line -> line[1] + "\n").collect(Collectors.joining());

    assertThat(
            Run.jq(
                document,
                "-c",
                ".. | select(type != \"object\" and type != \"array\" or length == 0)"))
        .isEqualTo(values);
    assertThat(
            Run.jq(
                document,
                "-c",
                lines.stream().map(line -> line[0]).collect(Collectors.joining(","))))
        .isEqualTo(values);
    assertThat(
            lines.stream()
                .map(line -> Jless.given(document).run("get", line[0]).ok())
                .collect(Collectors.joining()))
        .isEqualTo(values);
  }

  @ParameterizedTest
  @ValueSource(strings = {".", ".[]", ".[-1]", ".[1].a", ".[].b", ".[-2][]"})
  void getPrintsWhatJqPrints(String path) {
    Random random = new Random(5);
    String records =
        Stream.generate(
                () ->
                    Stream.generate(
                            () -> "{\"a\":" + value(random, 3) + ",\"b\":" + value(random, 3) + "}")
                        .limit(3)
                        .collect(Collectors.joining(",", "[", "]\n")))
            .limit(20)
            .collect(Collectors.joining());
    assertThat(Jless.given(records).run("get", path).ok()).isEqualTo(Run.jq(records, path));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          .a => .a
          .a == 1 || .b == "a" => .a == 1 or .b == "a"
          .a != null && !.c => .a != null and (.c | not)
          .b == null => .b == null
          .a >= 1 => .a | type == "number" and . >= 1
          .a < "ab" => .a | type == "string" and . < "ab"
          .a exists and .b missing => has("a") and (has("b") | not)
          .c startsWith "a" => .c | type == "string" and startswith("a")
          .c matches /^a.$/ => .c | type == "string" and test("^a.$")
          .a | length == 2 => .a | type == "string" and length == 2
          """)
  void whereChoosesWhatSelectDoes(String predicate, String filter) {
    Random random = new Random(6);
    String records =
        Stream.generate(() -> object(random, 1, 4).replace("{}", "[]") + "\n")
            .limit(300)
            .collect(Collectors.joining());
    assertThat(Jless.given(records).run("search", "--where", predicate, "--emit", "object").ok())
        .isEqualTo(Run.jq(records, "-c", "select(" + filter + ")"));
  }
}
