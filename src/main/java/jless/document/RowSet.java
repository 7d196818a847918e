package jless.document;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * An immutable set of rows. It takes four bytes for each run of members, and never more than a bit
 * for each row.
 */
public final class RowSet {
  private static final int BLOCK = 1 << 16;

  /** For each block of rows a bit set, or a char array of the rows at which membership changes. */
  private final List<Object> blocks;

  private RowSet(List<Object> blocks) {
    this.blocks = blocks;
  }

  public boolean contains(long row) {
    int within = (int) (row % BLOCK);
    Object block = block(row);
    return block instanceof BitSet bits
        ? bits.get(within)
        : changesUpTo((char[]) block, within) % 2 == 1;
  }

  /** The first row on the way to {@code stop} whose membership is not this row's, or else that. */
  public long nextChange(long row, long stop) {
    int step = stop > row ? 1 : -1;
    boolean member = contains(row);
    long at = row;
    while ((stop - at) * step > 0 && contains(at) == member) {
      at += nextChangeInBlock(block(at), (int) (at % BLOCK), member, step) - at % BLOCK;
    }
    return step > 0 ? Math.min(at, stop) : Math.max(at, stop);
  }

  private static int nextChangeInBlock(Object block, int within, boolean member, int step) {
    if (block instanceof BitSet bits) {
      if (step < 0) {
        return member ? bits.previousClearBit(within) : bits.previousSetBit(within);
      }
      int next = member ? bits.nextClearBit(within) : bits.nextSetBit(within);
      return next < 0 ? BLOCK : next;
    }
    char[] changes = (char[]) block;
    int next = changesUpTo(changes, within);
    return step < 0
        ? next == 0 ? -1 : changes[next - 1] - 1
        : next < changes.length ? changes[next] : BLOCK;
  }

  private Object block(long row) {
    return row / BLOCK < blocks.size() ? blocks.get((int) (row / BLOCK)) : new char[0];
  }

  private static int changesUpTo(char[] changes, int within) {
    int found = Arrays.binarySearch(changes, (char) within);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Collects rows in ascending order. */
  public static final class Builder {
    private final List<Object> full = new ArrayList<>();
    private final BitSet last = new BitSet();

    /** Adds the rows in {@code [from, to)}. */
    public void add(long from, long to) {
      for (long row = from; row < to; row += BLOCK - row % BLOCK) {
        for (; full.size() < row / BLOCK; last.clear()) {
          full.add(packed(last));
        }
        last.set((int) (row % BLOCK), (int) Math.min(BLOCK, row % BLOCK + to - row));
      }
    }

    /** The rows so far. */
    public RowSet build() {
      List<Object> all = new ArrayList<>(full);
      all.add(packed(last));
      return new RowSet(all);
    }

    private static Object packed(BitSet bits) {
      StringBuilder changes = new StringBuilder();
      for (int at = bits.nextSetBit(0);
          at >= 0 && at < BLOCK;
          at = bits.get(at) ? bits.nextClearBit(at) : bits.nextSetBit(at)) {
        changes.append((char) at);
      }
      return changes.length() > BLOCK / Character.SIZE
          ? bits.clone()
          : changes.toString().toCharArray();
    }
  }
}
