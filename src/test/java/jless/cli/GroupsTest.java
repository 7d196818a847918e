package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import jless.testing.Documents;
import jless.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code jless count --by}. */
class GroupsTest {
  private static final String[] NUMBERS = {
    "0",
    "-0",
    "1",
    "1.0",
    "1e0",
    "-7",
    "0.1",
    "0.2",
    "12.50",
    "2.5e3",
    "1E-5",
    "0.30000000000000004",
    "9007199254740993",
    "9223372036854775807",
    "-9223372036854775808",
    "123456789012345678901234567890"
  };

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private static Run count(String input, String words) {
    return Jless.given(input).run(("count " + words).split(" "));
  }

  private static BigDecimal figure(String row, String name) {
    Matcher found = Pattern.compile('"' + name + "\":([^,}]+)").matcher(row);
    assertThat(found.find()).as(row).isTrue();
    return new BigDecimal(found.group(1));
  }

  @Property(tries = 40, seed = "25")
  void everyFigureIsExact(@ForAll Random random) {
    Map<Integer, List<BigDecimal>> groups = new TreeMap<>();
    String input =
        lines(
            1 + random.nextInt(random.nextBoolean() ? 30 : 30_000),
            _ -> {
              int group = random.nextInt(4);
              String number =
                  random.nextBoolean()
                      ? Documents.pick(random, NUMBERS)
                      : "" + random.nextInt(5000) / 8.0;
              groups.computeIfAbsent(group, _ -> new ArrayList<>()).add(new BigDecimal(number));
              return "{\"g\":" + group + ",\"n\":" + number + "}";
            });

    List<String> rows = count(input + input, ".n --by g --format jsonl").ok().lines().toList();

    assertThat(rows).hasSameSizeAs(groups.keySet());
    assertThat(rows.stream().map(row -> figure(row, "count")).toList())
        .isSortedAccordingTo(Comparator.reverseOrder());
    for (String row : rows) {
      List<BigDecimal> once = groups.get(figure(row, "group").intValue());
      List<BigDecimal> all = Stream.concat(once.stream(), once.stream()).sorted().toList();
      assertThat(figure(row, "count").intValue()).isEqualTo(all.size());
      assertThat(figure(row, "sum"))
          .isEqualByComparingTo(all.stream().reduce(BigDecimal.ZERO, BigDecimal::add));
      assertThat(figure(row, "min")).isEqualByComparingTo(all.getFirst());
      assertThat(figure(row, "max")).isEqualByComparingTo(all.getLast());
      for (int percent : List.of(50, 90, 95, 99)) {
        assertThat(figure(row, "p" + percent))
            .isEqualByComparingTo(all.get(Math.ceilDiv(percent * all.size(), 100) - 1));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "{\"g\":1,\"n\":2}{\"n\":5}{\"g\":1.0,\"n\":4} .n .g",
        "[{\"g\":1,\"n\":2},{\"g\":null,\"n\":5},{\"g\":1,\"n\":4}] .[].n .g",
        "{\"l\":[{\"g\":1,\"n\":2},{\"n\":5},{\"g\":1,\"n\":4}]} .n .l[].g",
        "{\"l\":[{\"g\":1,\"n\":2},{\"n\":5},{\"g\":1,\"n\":4}]} .l[].n .g",
        "{\"l\":[{\"g\":1,\"n\":2},{\"n\":5}]}{\"l\":[{\"g\":1,\"n\":4}]} .l[].n .l[].g",
        "{\"g\":1,\"n\":[2,4]}{\"n\":[5]} .n[] .g",
        "{\"g\":[1,1],\"n\":2}{\"g\":[],\"n\":5}{\"g\":[1],\"n\":4} .n .g[]"
      })
  void eachValueGoesWithItsOwnGroup(String json, String field, String by) {
    assertThat(count(json, field + " --by " + by + " --output csv").ok())
        .isEqualTo(
            "group,count,sum,min,mean,p50,p90,p95,p99,max\r\n1,2,6,2,3,2,4,4,4,4\r\n,1,5,5,5,5,5,5,5,5\r\n");
  }

  @Test
  void saysWhatItLeavesOut() {
    Run run = count("{\"n\":1} {\"n\":2} {\"n\":\"-\"} {\"n\":NaN} {\"group\":1}", ".n --by gruop");

    assertThat(run.ok()).containsPattern("\nnull +2 +3 ");
    assertThat(run.err())
        .contains(
            "no record has .gruop; the nearest is .group",
            "left out 1 record without .n",
            "left out 2 values that are no finite number");
  }

  @Test
  void numbersAreValuesAmongMoreTextOrWhenAsked() {
    String input =
        "{\"g\":0,\"v\":\"a\"} {\"g\":0,\"v\":7} {\"g\":0,\"v\":\"a\"} {\"g\":1,\"v\":\"a\"}";
    String rows = "group,value,count\r\n0,a,2\r\n0,7,1\r\n";

    assertThat(count(input, ".v --by g -n 1 --output csv").ok()).isEqualTo(rows);
    assertThat(count(input.replace("\"a\"", "3"), ".v --by g -n 1 --values --output csv").ok())
        .isEqualTo(rows.replace(",a,", ",3,"));
  }

  @Test
  void spansAreInOrderAndGoByTheZonesClocks() {
    String input =
        """
        {"time":"2026-10-25T23:30:00Z","n":1}
        {"n":2}
        {"time":"2026-10-24T22:00:00Z","n":4}
        {"time":"2026-10-25T22:59:59Z","n":8}
        """;

    assertThat(count(input, ".n --by 1d --timezone Europe/Oslo").ok())
        .matches(
            "group .*\n\"2026-10-25T00:00:00\\+02:00\" +2 +12 .*█\n\"2026-10-26T00:00:00\\+01:00\" +1 +1 .*█\nnull +1 +2 .*█\n");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1_700_000_000_000L})
  void manyNumbersHaveTheirPercentilesEstimatedAndSmallGroupsStayExact(long start) {
    String input = lines(300_000, i -> "{\"g\":" + (i < 3 ? 0 : 1) + ",\"n\":" + (start + i) + "}");

    Run run = count(input, ".n --by g --format jsonl");

    List<String> rows = run.ok().lines().toList();
    assertThat(figure(rows.getFirst(), "p95").longValue() - start).isBetween(284_000L, 286_000L);
    assertThat(figure(rows.getFirst(), "sum").longValueExact())
        .isEqualTo(LongStream.range(3, 300_000).map(i -> start + i).sum());
    assertThat(rows.getFirst()).endsWith("\"estimate\":true}");
    assertThat(rows.getLast()).contains("\"p50\":" + (start + 1)).endsWith("\"estimate\":false}");
    assertThat(run.err()).contains("percentiles marked as estimates");
  }

  @Test
  void fallingNumbersKeepTheirRelativeError() {
    String row =
        count(
                lines(
                    600_000,
                    i -> "{\"g\":1,\"n\":" + (i < 250_000 ? 9_000_000 - i : i % 100) + "}"),
                ".n --by g --format jsonl")
            .ok();

    assertThat(figure(row, "p50")).isEqualByComparingTo("85");
  }

  @Test
  void aLargeGroupThatComesLateIsFoundAmongTooMany() {
    String input =
        lines(100_000, i -> "{\"g\":" + (i > 70_000 && i % 3 == 0 ? -1 : i) + ",\"n\":1}");

    Run run = count(input, ".n --by g --format jsonl -n 1");

    assertThat(run.ok())
        .startsWith("{\"group\":-1,\"count\":10000,")
        .endsWith("\"estimate\":true}\n");
    assertThat(run.err()).contains("too many groups");
  }

  @Test
  void ofTooManyEqualGroupsTheFirstStayExact() {
    Run run = count(lines(100_001, i -> "{\"g\":" + i / 5 + "}"), "--by g --format jsonl");

    assertThat(run.ok().lines())
        .hasSize(10_001)
        .startsWith("{\"group\":0,\"count\":5,\"estimate\":false}");
    assertThat(run.err()).contains("may lack up to 5 records");
  }

  @Test
  void ofTooManySpansTheFirstAreKeptWithoutGaps() {
    Run run =
        count(
            lines(20_160, i -> "{\"time\":" + (1_700_000_040 + 60 * i) + "}"),
            "--by 1m --format jsonl");

    assertThat(run.ok().lines()).hasSize(20_000).allMatch(row -> row.endsWith("\"count\":1}"));
    assertThat(run.err()).contains("left out 160 records beyond the first 20,000 spans");
  }

  @Test
  void aGroupWithNoNumberHasARow() {
    assertThat(
            count("{\"g\":1,\"n\":2} {\"g\":2,\"n\":\"timeout\"}", ".n --by g --format jsonl").ok())
        .contains("{\"group\":2,\"count\":0,\"sum\":null,");
  }

  @Test
  void anOutlierDoesNotBlurACluster() {
    String input =
        lines(300_000, i -> "{\"g\":1,\"n\":" + (i % 100_000 == 0 ? 0 : 1_700_000_000L + i) + "}");

    assertThat(figure(count(input, ".n --by g --format jsonl").ok(), "p90").longValue())
        .isBetween(1_700_269_000L, 1_700_271_000L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".n --by 1y",
        "--by g --values",
        ".n by g",
        ".n --by a --by b",
        ".n --by a,b",
        ".n --by 0s",
        ".n --values",
        ".n --format jsonl --output csv"
      })
  void aFlagThatCannotBeObeyedIsRefused(String words) {
    assertThat(count("{\"n\":1}", words).code()).isEqualTo(2);
  }
}
