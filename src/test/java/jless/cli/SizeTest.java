package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code jless size}. */
class SizeTest {
  /** Writes a random document, and adds up what each of its paths takes. */
  private static final class Writer {
    final StringBuilder text = new StringBuilder();
    final Map<String, long[]> totals = new TreeMap<>();
    final Random random;

    Writer(Random random) {
      this.random = random;
    }

    void value(String path, int size) {
      int start = text.length();
      if (size <= 1) {
        text.append(
            random.nextBoolean() ? random.nextInt() : '"' + "x".repeat(random.nextInt(40)) + '"');
      } else if (random.nextBoolean()) {
        children("[]", 1 + random.nextInt(size - 1), size, _ -> path + "[*]", _ -> "");
      } else {
        children("{}", Math.min(size - 1, 3), size, i -> path + ".k" + i, i -> "\"k" + i + "\": ");
      }
      long[] total =
          totals.computeIfAbsent(path.startsWith(".") ? path : "." + path, _ -> new long[2]);
      total[0] += text.length() - start;
      total[1]++;
    }

    private void children(
        String brackets, int count, int size, IntFunction<String> path, IntFunction<String> key) {
      text.append(brackets.charAt(0));
      for (int i = 0; i < count; i++) {
        text.append(i == 0 ? "" : ",")
            .append(random.nextBoolean() ? "" : "\n  ")
            .append(key.apply(i));
        value(path.apply(i), (size - 1) / count);
      }
      text.append(random.nextBoolean() ? "" : " ").append(brackets.charAt(1));
    }
  }

  private static String members(int count, IntFunction<String> value) {
    return IntStream.range(0, count)
        .mapToObj(i -> "\"k" + i + "\":" + value.apply(i))
        .collect(Collectors.joining(",", "{", "}"));
  }

  private static String row(String path, long bytes, long count) {
    return "{\"path\":\"" + path + "\",\"bytes\":" + bytes + ",\"count\":" + count + "}";
  }

  @Property(tries = 25, seed = "25")
  void everyPathHasTheBytesThatItTakesInTheInput(@ForAll Random random) {
    Writer writer = new Writer(random);
    for (int values = 1 + random.nextInt(3); values > 0; values--) {
      writer.text.append("{\"v\":");
      writer.value(".v", 1 + random.nextInt(random.nextBoolean() ? 50 : 60_000));
      writer.text.append("}\n");
    }
    List<String> expected = new ArrayList<>();
    writer.totals.forEach((path, total) -> expected.add(row(path, total[0], total[1])));

    for (String flag : List.of("--no-config", "--records=.")) {
      Run run =
          Jless.given(writer.text.toString())
              .run("size", ".v", "--min-share=0", "--format=jsonl", flag);
      assertThat(run.ok().lines().sorted().toList()).isEqualTo(expected.stream().sorted().toList());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 200_000})
  void aMapOfAnySizeIsFolded(int keys) {
    String map = members(keys, _ -> "{\"a\":\"12345678\",\"b\":1}");

    assertThat(Jless.given(map).run("size", "--format", "jsonl").ok().lines())
        .containsExactly(
            row(".", map.length(), 1),
            row(".*", 22L * keys, keys),
            row(".*.a", 10L * keys, keys),
            row(".*.b", keys, keys));
  }

  @Test
  void amongTooManyPathsTheLargeOnesStayExact() {
    String tree = "1";
    for (int depth = 0; depth < 5; depth++) {
      String below = tree;
      tree = members(10, _ -> below);
    }
    String document = "{\"tree\":" + tree + ",\"text\":\"" + "x".repeat(99_998) + "\"}";

    Run run = Jless.given(document).run("size", "--format", "jsonl");

    assertThat(run.ok())
        .contains(
            row(".tree", tree.length(), 1),
            row(".tree.k9", (tree.length() - 61) / 10, 1),
            row(".text", 100_000, 1));
    assertThat(run.err()).isEmpty();
    assertThat(Jless.given(document).run("size", "--min-share", "0").err())
        .contains("too many paths to show what is in .tree.k");
  }

  @Test
  void worksOnTheChosenRecordsAndNamesEachFile() {
    assertThat(
            new Jless()
                .run("size", ".email", "--where", ".age > 40", "--output", "csv", "shop.json")
                .ok())
        .isEqualTo("path,bytes,count\r\n.email,16,1\r\n");
    assertThat(new Jless().run("size", "--min-share", "100", "shop.json", "deploy.yaml").ok())
        .matches("shop.json:.* 100.0% .* \\.\ndeploy.yaml:.* 100.0% .* \\.\n");
  }

  @Test
  void aLargeFieldStandsOutAmongTooManyKeys() {
    String records =
        IntStream.range(0, 40_000)
            .mapToObj(i -> "{\"text\":\"" + "x".repeat(98) + "\",\"k" + i + "\":1}\n")
            .collect(Collectors.joining());

    assertThat(
            Jless.given(records)
                .run("size", "--format", "jsonl", "--min-share", "0.5")
                .ok()
                .lines())
        .hasSize(3)
        .contains(row(".text", 4_000_000, 40_000), row(".*", 40_000, 40_000));
  }

  @Test
  void aSecretContainerKeepsItsSizeAndHidesItsKeys() {
    String secret = members(9000, _ -> "1");

    assertThat(
            Jless.given("{\"auth\":" + secret + "}")
                .run("size", "--redact", "auth", "--format", "jsonl")
                .ok()
                .lines())
        .containsExactly(row(".", secret.length() + 9, 1), row(".auth", secret.length(), 1));
  }

  @Test
  void tellsAMissingPathFromAMissingFile() {
    assertThat(new Jless().run("size", ".nope", "shop.json"))
        .isEqualTo(new Run(4, "", "jless: there is nothing at .nope\n"));
    assertThat(new Jless().run("size", "nope.json", "shop.json").code()).isEqualTo(3);
  }
}
