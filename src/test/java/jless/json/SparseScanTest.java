package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import jless.records.Field;
import jless.records.Projections;
import jless.scan.Scan;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.search.pattern.Regex;
import jless.source.MemoryStore;
import jless.testing.Documents;
import jless.testing.Logs;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A scan that leaves rows out still has all that its reader needs, and reports the same faults. */
class SparseScanTest {
  private static final String[] FIELDS = {
    "a", "b,a", "http.status", "http.http.a,b,http.b", "a_long_key_of_three_words", "status.a"
  };
  private static final String PLAIN =
      "{\"a\":1,\"b\":[2,3],\"http\":{\"status\":200}}\n".repeat(99);

  @Property(tries = 400, seed = "24")
  void aProjectionKeepsItsFieldsAndTheSpellingOfEachValue(@ForAll Random random) {
    String log = randomLog(random);
    ScanSizes sizes = randomSizes(random);
    List<Field> fields = fields(Documents.pick(random, FIELDS));
    Function<Value, String> describe =
        value -> {
          StringBuilder text =
              new StringBuilder(value.inputOffset() + " " + new Spelling().of(value));
          for (Field field : fields) {
            new PathWalker(field.steps())
                .forEach(value, found -> text.append(found.text()) != null);
          }
          return text.toString();
        };

    assertThat(read(log, sizes, scan -> scan.project(Projections.of(fields)), describe))
        .isEqualTo(read(log, sizes, _ -> {}, describe));
  }

  @Property(tries = 400, seed = "25")
  void aSieveKeepsTheTextAndEveryValueThatMatches(@ForAll Random random) {
    String log = randomLog(random);
    ScanSizes sizes = randomSizes(random);
    Function<Value, String> describe =
        value -> {
          boolean wanted = value.kind().isText() || holdsNeedle(value);
          return wanted ? value.inputOffset() + " " + value.text() : null;
        };

    assertThat(read(log, sizes, SparseScanTest::sift, describe))
        .isEqualTo(read(log, sizes, _ -> {}, describe));
  }

  @Test
  void whatIsNotWantedHasNoRows() {
    Consumer<Scan> project = scan -> scan.project(Projections.of(fields("http.status")));
    assertThat(read(PLAIN, ScanSizes.DEFAULT, project, Value::text))
        .contains("{\"http\":{\"status\":200}}");
    assertThat(read(PLAIN, ScanSizes.DEFAULT, SparseScanTest::sift, Value::text))
        .hasSizeLessThan(9);
  }

  private static String randomLog(Random random) {
    String log = Logs.of(random, random.nextInt(20_000), 5 + random.nextInt(300));
    return random.nextBoolean() ? log : Documents.damaged(random, log);
  }

  private static ScanSizes randomSizes(Random random) {
    return new ScanSizes(200 + random.nextInt(3000), 4000 + random.nextInt(4000), 1000, 8000);
  }

  private static List<Field> fields(String names) {
    return List.of(names.split(",")).stream().map(Field::parse).toList();
  }

  private static void sift(Scan scan) {
    scan.sift(() -> new Sieve(Regex.literal("needle", false).prefilter()));
  }

  private static boolean holdsNeedle(Value value) {
    for (Value child = value.firstChild(); child != null; child = child.next()) {
      if (holdsNeedle(child)) {
        return true;
      }
    }
    return !value.isContainer() && value.text().contains("needle");
  }

  /** The descriptions of the top-level values that have one, and then what was wrong. */
  private static List<String> read(
      String log, ScanSizes sizes, Consumer<Scan> narrow, Function<Value, String> describe) {
    Scan scan =
        new Scan(new MemoryStore(log.getBytes(UTF_8)), Dialect.LENIENT, sizes, Scan.Mode.BLOCKS);
    narrow.accept(scan);
    ValueStream stream = new ValueStream(scan, new ValueStream.Observer() {});
    List<String> found = new ArrayList<>();
    for (Value value = stream.input().firstChild(); value != null; value = value.next()) {
      String description = describe.apply(value);
      if (description != null) {
        found.add(description);
      }
    }
    found.add(stream.firstFault() + ", " + stream.damage());
    return found;
  }
}
