package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jless.testing.Edits;
import jless.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;

/** For random edits, the patch that {@code jless diff} makes is applied by another library. */
class DiffPropertyTest {
  private Path old;

  @BeforeTry
  void makeFile() throws IOException {
    old = Files.createTempFile("old", ".json");
  }

  @AfterTry
  void deleteFile() throws IOException {
    Files.delete(old);
  }

  private Run diff(String young, String... flags) {
    return Jless.given(young)
        .run(
            Stream.concat(Stream.of("diff", old.toString(), "-"), Stream.of(flags))
                .toArray(String[]::new));
  }

  private static JsonStructure parse(String json) {
    return Json.createReader(new StringReader(json)).read();
  }

  /** A form in which equal values are equal. */
  private static Object canonical(JsonValue value, boolean ignoresOrder) {
    if (value instanceof JsonObject object) {
      Map<String, Object> members = new TreeMap<>();
      object.forEach((key, each) -> members.put(key, canonical(each, ignoresOrder)));
      return members;
    }
    if (value instanceof JsonArray array) {
      Stream<Object> elements = array.stream().map(each -> canonical(each, ignoresOrder));
      return (ignoresOrder ? elements.sorted(Comparator.comparing(Object::toString)) : elements)
          .toList();
    }
    return value instanceof JsonNumber number ? number.intValue() : value;
  }

  private void assertPatches(String before, String after, Run run, boolean ignoresOrder) {
    JsonValue patched = Json.createPatch(parse(run.out()).asJsonArray()).apply(parse(before));
    Object wanted = canonical(parse(after), ignoresOrder);

    assertThat(canonical(patched, ignoresOrder).equals(wanted))
        .as("%.2000s to %.2000s by %.2000s", before, after, run)
        .isTrue();
    assertThat(run.code()).isEqualTo(canonical(parse(before), ignoresOrder).equals(wanted) ? 0 : 1);
  }

  private void check(Random random, List<Object> list, Edits edits, int count) throws IOException {
    boolean asLines = random.nextBoolean() && list.size() > 3 * count + 2;
    boolean ignoresOrder = random.nextInt(3) == 0;
    Function<Boolean, List<String>> elements =
        scrambled -> list.stream().map(each -> edits.json(each, scrambled)).toList();
    Function<List<String>, String> array = texts -> "[" + String.join(",", texts) + "]";
    Function<List<String>, String> input = asLines ? texts -> String.join("\n", texts) : array;
    List<String> before = elements.apply(false);
    Files.writeString(old, input.apply(before));
    assertThat(diff(input.apply(elements.apply(true)))).isEqualTo(new Run(0, "", ""));

    IntStream.range(0, count).forEach(_ -> edits.editList(list));
    List<String> after = elements.apply(random.nextInt(4) == 0);
    Run run =
        diff(input.apply(after), "--format=patch", ignoresOrder ? "--ignore-order" : "--no-config");

    assertPatches(array.apply(before), array.apply(after), run, ignoresOrder);
  }

  @Property(tries = 400, seed = "26")
  void thePatchGivesTheNewValueAndAnotherLayoutGivesNothing(@ForAll Random random)
      throws IOException {
    Edits edits = new Edits(random);
    int size = 1 + random.nextInt(random.nextBoolean() ? 10 : 400);
    check(random, edits.list(1 + random.nextInt(size), size), edits, random.nextInt(8));
  }

  @Property(tries = 8, seed = "26")
  void soItDoesForListsThatAreAlignedByAnchors(@ForAll Random random) throws IOException {
    Edits edits = new Edits(random);
    check(random, edits.list(150_000, 300_000), edits, 1 + random.nextInt(8));
  }

  @Property(tries = 200, seed = "26")
  void oneInsertionOrReplacementAmongRepeatsIsOneChange(@ForAll Random random) throws IOException {
    List<Integer> numbers =
        new ArrayList<>(random.ints(1 + random.nextInt(300), 0, 2).boxed().toList());
    Files.writeString(old, numbers.toString());
    int at = random.nextInt(numbers.size());
    if (random.nextBoolean()) {
      numbers.add(at, random.nextInt(3));
    } else {
      numbers.set(at, 1 - numbers.get(at));
    }

    assertThat(diff(numbers.toString()).out().lines()).hasSize(1);
  }
}
