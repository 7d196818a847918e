package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code jless count}, and the text form of {@code jless schema}. */
class CountTest {
  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "{\"t\":1}{\"t\":\"a\"}{\"t\":1.0} .t",
        "[{\"t\":1},{\"t\":\"a\"},{\"t\":1e0}] .t",
        "[{\"t\":1},{\"t\":\"a\"},{\"t\":1}] .[].t",
        "[1,\"a\",1] .",
        "{\"n\":3,\"items\":[{\"t\":1},{\"t\":\"a\"},{\"t\":1}]} .t",
        "{\"n\":3,\"items\":[{\"t\":1},{\"t\":\"a\"},{\"t\":1}]} .items[].t",
        "{\"x\":{\"t\":1},\"y\":{\"t\":\"a\"},\"z\":{\"t\":1}} .t",
        "[{\"t\":[1,\"a\"]},{\"t\":[1]}] .t[]"
      })
  void countsInTheRecordsOfEveryShapeOfInput(String json, String path) {
    assertThat(Jless.given(json).run("count", path, "--format", "jsonl").ok())
        .isEqualTo("{\"value\":1,\"count\":2}\n{\"value\":\"a\",\"count\":1}\n");
  }

  @Test
  void theSharesOfAListsElementsLeaveOutTheRecordsWithNone() {
    assertThat(Jless.given("{\"t\":[1,2]} {\"t\":[]}").run("count", ".t[]").ok())
        .contains("1   50.0%", "2 records; 1 has none")
        .doesNotContain("absent");
  }

  @Test
  void showsSharesTheAbsentAndTheFiguresOfNumbers() {
    String records =
        lines(100, i -> "{\"ok\":true,\"n\":" + (i + 1) + "}") + "{\"ok\":true}\n{\"n\":5000}\n";

    assertThat(Jless.given(records).run("count", ".n", "--where", ".ok", "-n", "1").ok())
        .startsWith("1    1.0%  ████████████████  1\n1    1.0%  ████████████████  (absent)\n")
        .contains(
            "100 distinct values in 101 records; 1 lacks it",
            "min 1  max 100  mean 50.5",
            "p25 25  p50 50  p75 75  p90 90  p95 95  p99 99",
            "10   10.0%  ████████████████  10 to <20")
        .doesNotContain("estimate");
  }

  @Test
  void beyondItsLimitItKeepsTheFrequentAndSaysWhatIsEstimated() {
    String records = lines(330_000, i -> "{\"n\":" + (i % 3 == 0 ? 7 : i) + "}");

    Run run = Jless.given(records).run("count", ".n", "--format", "jsonl", "-n", "1");

    assertThat(run.ok()).matches("\\{\"value\":7,\"count\":11000[01],\"estimate\":true}\n");
    assertThat(run.err()).contains("estimates");
    assertThat(Jless.given(records).run("count", ".n", "-n", "1").ok())
        .contains("min 1  max 329999", "p25 ≈7")
        .containsPattern("p90 ≈2(79|80)\\d{3} ");
  }

  @Test
  void aPathThatNoRecordHasIsNotFound() {
    assertThat(Jless.given("{\"a\":1}").run("count", ".b"))
        .isEqualTo(
            new Run(4, "", "jless: there is nothing at .b in 1 record; the nearest is .a\n"));
  }

  @Test
  void schemaFoldsAMapAndShowsThatThereAreMoreValues() {
    String map =
        "{"
            + lines(1200, i -> "\"k" + i + "\":{\"v\":" + i + ",\"on\":true},")
            + "\"z\":{\"v\":0}}";
    String wide = ("{" + lines(150, i -> "\"c" + i + "\":1,") + "\"z\":1}").repeat(3);

    assertThat(Jless.given(map).run("schema").ok().lines())
        .hasSize(4)
        .anyMatch(line -> line.contains(".* (1,201 keys)"))
        .anyMatch(line -> line.endsWith("0, 1, 2, …"))
        .anyMatch(line -> line.endsWith("1,200  true"));
    assertThat(Jless.given(wide).run("schema").ok()).contains(".c149");
  }
}
