package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The jq language. {@link JqBuiltinsTest} has an example of each builtin. */
class JqLanguageTest {
  private static final String INPUT =
      "{\"a\":[1,2,\"z\",3],\"c\":{\"d\":1.5,\"e\":null},\"s\":\"hello, wörld\"}";

  private static String results(String input, String program) {
    return Jless.given(input).run("jq", "-c", "--", program).ok().strip().replace('\n', ' ');
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/jq-examples.txt", delimiterString = " => ", quoteCharacter = '`')
  void aProgramGivesWhatJq18Does(String program, String expected) {
    assertThat(results(INPUT, program)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[paths], [leaf_paths], [tostream], fromstream(tostream)",
        ".a[1:] = [\"x\"] | ., del(.a[0], .c.d), del(.a[1:], .zz.y)",
        ".c.d += 5 | .n.m //= 3 | with_entries(.value |= type)",
        "[.a[] | numbers] | add, min, max, unique, group_by(. > 1), any(. > 2), all(. > 0)",
        ".s | gsub(\"(?<x>[a-z])\"; \"<\\(.x)>\"), [scan(\"l\")], [splits(\", *\")], [match(\"(x)?l\"; \"g\")]",
        ".s | test(\"H\"; \"i\"), ascii_upcase, (@base64 | ., @base64d), @uri, @sh",
        "[1e17, 1e-5, 0.0001, 1e15, 123456789012345678, 3.14, 1e300, 1.5e-10] | map(. * 1)",
        "1425599621 | todate, gmtime, (gmtime | mktime), strftime(\"%A %B %d %j\"), (todate | fromdate)",
        "\"10 March 2015 7:05\" | strptime(\"%d %B %Y %H:%M\") | mktime",
        "def f($a; g): $a + a + g; f(1, 2; 10), [foreach (1, 2) as $x (0; . + $x; [$x, .])]",
        ". as {a: [$x, $y], $c, $zz} | [$x, $y, $c, $zz]",
        ".a | @csv, @tsv, join(\"-\"), @html, \"x\\(.)y\\(1, 2)\"",
        "[[1, 2], [3, 4]] | [combinations], transpose, flatten, flatten(0), map(reverse)",
        "path(.. | select(. == \"z\")), path(first(.a, .c)), path(.c | getpath([\"d\"]))"
      })
  void jqAgrees(String program) {
    assertThat(Jless.given(INPUT).run("jq", "-c", program).ok())
        .isEqualTo(Run.jq(INPUT, "-c", program));
  }

  /** A builtin that is given the wrong type must raise an error that the program can catch. */
  @Test
  void noBuiltinBreaksOnAnyType() {
    String samples =
        "(null, true, -1, 0.5, 1e1000, nan, \"\", \"a(\", [], [[1], \"a\"], {}, {start: 1})";
    List<String> signatures = Jless.given("").run("jq", "-nr", "builtins[]").ok().lines().toList();
    for (String signature : signatures) {
      String[] parts = signature.split("/", -1);
      int arity = Integer.parseInt(parts[1]);
      if (!parts[0].matches("halt.*|until|combinations|env|builtins|debug|stderr")) {
        String call =
            parts[0]
                + (arity == 0
                    ? ""
                    : "(" + String.join(";", Collections.nCopies(arity, "$x")) + ")");
        Run run =
            Jless.given("1")
                .run(
                    "jq",
                    "-n",
                    samples + " as $x | " + samples + " | try limit(2; " + call + ") | empty");
        assertThat(run.err()).as(call).isEmpty();
      }
    }
  }

  @Test
  void numbersKeepTheirSpellingUntilTheyAreComputedWith() {
    String input = "[9007199254740993,9007199254740992,1.10,-0,1E3]";
    assertThat(results(input, "map(.)")).isEqualTo(input);
    assertThat(results(input, "@csv"))
        .isEqualTo("\"9007199254740993,9007199254740992,1.10,-0,1E+3\"");
    assertThat(results(input, ".[2] | -., . + 0, tojson")).isEqualTo("-1.10 1.1 \"1.10\"");
    assertThat(
            results(
                input,
                "(unique | length), index(9007199254740992), map(select(. == 9007199254740993))"))
        .isEqualTo("5 1 [9007199254740993]");
  }

  @Test
  void aLoopThatGrowsItsResultDoesNotCopyItEachTime() {
    // With a copy at each step these would take hours.
    String grown =
        "(reduce range(3e5) as $i ({}; .[\"k\\($i)\"] += 1) | length),"
            + " (reduce range(1e6) as $i ([]; . + [$i]) | length),"
            + " ([range(1e6)] | .[] |= . + 1 | last),"
            + " (reduce range(1e6) as $i ({}; .list += [$i]) | .list | length),"
            + " last(foreach range(1e6) as $i (\"\"; . + \"ab\"; $i))";
    assertThat(results("null", grown)).isEqualTo("300000 1000000 1000000 1000000 999999");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      sub("o=\\\\K\\\\w+"; "*") => "to=*\\r\\nb-c.d"
      [splits("\\\\R")] => ["to=ab","b-c.d"]
      [scan("\\\\N+")] => ["to=ab\\r","b-c.d"]
      [scan("[\\\\w-.]+")] => ["to","ab","b-c.d"]
      [scan("[[:punct:]]")] => ["=","-","."]
      test("b\\\\O\\\\O\\\\o{142}") => true
      test("(?i)TO|z"), test("t(?i:O)|z") => true true
      """)
  void aRegexMeansWhatItDoesInJq(String program, String expected) {
    assertThat(results("\"to=ab\\r\\nb-c.d\"", program)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"\\\\y\"",
        "\"a(?i)b|c\"",
        "\"(?a)b\"",
        "\"a\"; \"l\"",
        "\"(?<=a+)b\"",
        "\"\\\\x{110000}\""
      })
  void aRegexThatWouldMeanSomethingElseIsRefused(String arguments) {
    Run run = Jless.given("\"ab\"").run("jq", "test(" + arguments + ")");
    assertThat(run.err()).contains("regex");
    assertThat(run.code()).isEqualTo(5);
  }

  @Test
  void theLastOfARepeatedKeyCounts() {
    assertThat(results("{\"k\":1,\"k\":2}", ".k, length, [.[]]")).isEqualTo("2 1 [2]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      .a | | .b => column 6: expected a filter, but found '|'
      map(.a => column 7: expected ')' at the end
      .a | lenght => column 6: lenght/0 is not defined
      1, map => column 4: map/0 is not defined; there is map/1
      (1 as $x | 2), $x => column 16: $x is not defined
      "é\\d" => column 3: '\\d' is not an escape
      break $out => column 1: there is no label $out
      include "x"; . => column 1: modules are not supported
      """)
  void aWrongProgramSaysWhere(String program, String message) {
    Run run = Jless.given("1").run("jq", program);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).contains(message).endsWith("^\n");
  }
}
