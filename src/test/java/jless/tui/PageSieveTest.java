package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import jless.json.ValueParser;
import jless.testing.Logs;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Passing over the pages that cannot hold a match never changes what a filter shows. */
class PageSieveTest {
  @Property(tries = 6, seed = "24", shrinking = ShrinkingMode.OFF)
  void aDoubleNegationWhichIsNotSiftedShowsTheSame(@ForAll long seed) {
    Random random = new Random(seed);
    String log = Logs.of(random, 3_000_000, 20_000 + random.nextInt(100_000));
    if (random.nextBoolean()) {
      log = "[" + String.join(",\n", log.lines().filter(PageSieveTest::isRecord).toList()) + "]";
    }
    assertThat(seen(log, ".a == \"needle\"")).isEqualTo(seen(log, "!(!(.a == \"needle\"))"));
    // No sieve can be made of a pattern that may match a lone character which no record has.
    assertThat(seen(log, "/needle")).isEqualTo(seen(log, "/needle|[^\\s\\S]"));
  }

  private static boolean isRecord(String line) {
    return !line.contains("} {") && new ValueParser().parse(line) != null;
  }

  /** The records that pass, and the count in the status row. */
  private static List<String> seen(String log, String predicate) {
    Driver driver = Driver.of(log).resize(200, 20).keys("G&" + predicate + "<CR>G");
    String counts = driver.status().replaceAll(".*?([\\d,]+( of [\\d,]+)+).*", "$1");
    return List.of(counts, driver.path(), driver.copied("ya"));
  }
}
