package jless.query.sort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import jless.testing.Documents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The external sort agrees with the JDK's, however many runs it makes. */
class ExternalSortTest {
  @Property(tries = 30, seed = "16")
  void sortsAsTheJdkDoes(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> strings = new ArrayList<>();
    for (int i = random.nextInt(3000); i > 0; i--) {
      strings.add(
          "ÿ".repeat(random.nextInt(3) * 7)
              + "a".repeat(random.nextInt(200) == 0 ? 20_000 : random.nextInt(9))
              + random.nextInt(30)
              + "\0"
              + i
              + "\0");
    }
    List<String> sorted = new ArrayList<>();

    int wanted = random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(200);
    try (ExternalSort sort = new ExternalSort(wanted, 1 << (8 + random.nextInt(14)))) {
      ExternalSort.Collector[] collectors = {sort.newCollector(), sort.newCollector()};
      strings.forEach(
          text -> Documents.pick(random, collectors).add(text.getBytes(ISO_8859_1), text.length()));
      sort.merge(
          (bytes, from, to) ->
              sorted.size() < wanted && sorted.add(new String(bytes, from, to - from, ISO_8859_1)));
    }

    assertThat(sorted.equals(strings.stream().sorted().limit(wanted).toList())).isTrue();
  }
}
