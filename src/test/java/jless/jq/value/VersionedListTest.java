package jless.jq.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class VersionedListTest {
  private record Version(VersionedList list, List<JqValue> expected) {
    void check() {
      assertThat(list.copy(0, list.size())).containsExactlyElementsOf(expected);
    }
  }

  /** Most updates are of the newest version, as in a loop, and the rest of any older one. */
  @Property(tries = 200, seed = "1")
  void noUpdateChangesAnotherVersion(@ForAll Random random) {
    List<Version> versions =
        new ArrayList<>(List.of(new Version(new VersionedList(new JqValue[0]), List.of())));
    for (int step = 0; step < 200; step++) {
      Version from =
          random.nextInt(8) > 0
              ? versions.getLast()
              : versions.get(random.nextInt(versions.size()));
      versions.add(updated(from, JqNumber.of(step), random));
      if (random.nextInt(8) == 0) {
        versions.get(random.nextInt(versions.size())).check();
      }
    }
    versions.forEach(Version::check);
  }

  private static Version updated(Version from, JqValue item, Random random) {
    List<JqValue> expected = new ArrayList<>(from.expected());
    if (expected.isEmpty() || random.nextBoolean()) {
      List<JqValue> more = List.of(item, JqNull.NULL).subList(0, random.nextInt(3));
      expected.addAll(more);
      return new Version(from.list().plus(more), expected);
    }
    int index = random.nextInt(expected.size());
    expected.set(index, item);
    return new Version(from.list().with(index, item), expected);
  }
}
