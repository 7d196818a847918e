package jless.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import jless.testing.Documents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A row set answers as a plain bit set does, in both of its forms and across its blocks. */
class RowSetTest {
  @Property(tries = 40, seed = "11")
  void agreesWithABitSet(@ForAll long seed) {
    Random random = new Random(seed);
    int rows = 300_000;
    int longestRun = Documents.pick(random, new Integer[] {3, 100, 150_000});
    RowSet.Builder builder = new RowSet.Builder();
    BitSet model = new BitSet();
    for (int from = random.nextInt(3), to; from < rows; from = to + random.nextInt(longestRun)) {
      to = Math.min(rows, from + 1 + random.nextInt(longestRun));
      builder.add(from, to);
      model.set(from, to);
    }
    RowSet set = builder.build();

    for (int i = 0; i < 200; i++) {
      int row = i < 12 ? Math.max(0, i / 3 * 65_536 + i % 3 - 1) : random.nextInt(rows);
      boolean member = model.get(row);
      int next = member ? model.nextClearBit(row) : model.nextSetBit(row);
      assertThat(set.contains(row)).isEqualTo(member);
      assertThat(set.nextChange(row, rows)).isEqualTo(next < 0 ? rows : next);
      assertThat(set.nextChange(row, -1))
          .isEqualTo(member ? model.previousClearBit(row) : model.previousSetBit(row));
    }
  }
}
