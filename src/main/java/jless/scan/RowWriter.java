package jless.scan;

import java.util.Arrays;
import java.util.List;
import static jless.scan.TokenMasks.carry;
import static jless.scan.TokenMasks.ripple;

/**
 * The third stage of the block scan: it writes the rows of tokens that have been checked. Each
 * column of the table is a mask with exactly one bit for each row, so nothing here has to branch.
 */
final class RowWriter {
  /** The {@link Kind} of a token by its first byte. */
  private static final byte[] KINDS = new byte[128];

  /** The most entries that are written beyond the last row. */
  private static final int SLACK = 2 * Vectors.BLOCK;

  static {
    Arrays.fill(KINDS, (byte) Kind.NUMBER.ordinal());
    List<Kind> kinds = List.of(Kind.OBJECT, Kind.ARRAY, Kind.OBJECT_END, Kind.ARRAY_END, Kind.STRING, Kind.TRUE, Kind.FALSE, Kind.NULL);
    for (int i = 0; i < kinds.size(); i++) {
      KINDS["{[}]\"tfn".charAt(i)] = (byte) kinds.get(i).ordinal();
    }
  }

  private RowWriter() {}

  /** Writes the rows that lie before {@code end}, taking an empty container for two. */
  static void write(Page page, byte[] bytes, long[] masks, int end, int depth) {
    int rows = 0;
    int rowStarts = 0;
    int keyEnds = 0;
    int ends = 0;
    long colonCarry = 0;
    long keyCarry = 0;
    long keyEndOwed = 0;
    for (int position = 0, at = 0; position <= end; position += Vectors.BLOCK, at += TokenMasks.MASKS) {
      if (rows + SLACK > page.kinds.length) {
        page.reserve(rows + rows / 2 + SLACK);
      }
      long tokens = TokenMasks.tokens(masks, at);
      long colons = masks[at + TokenMasks.COLONS];
      long keys = masks[at + TokenMasks.KEYS];
      long strings = masks[at + TokenMasks.STRINGS];
      long values = tokens & ~(colons | keys | masks[at + TokenMasks.COMMAS]);
      long keyed = ripple(colons, ~tokens, colonCarry);
      colonCarry = carry(colons, ~tokens, keyed);
      long insides = strings & ~keys;
      long pastKeys = ripple(keys, insides, keyCarry);
      keyCarry = carry(keys, insides, pastKeys);
      long closingQuotes = pastKeys & ~strings;
      long afterKeys = closingQuotes << 1 | keyEndOwed;
      keyEndOwed = closingQuotes >>> 63;

      long before = end - position < Vectors.BLOCK ? ~(-1L << (end - position)) : -1;
      rows = flatten(values & before, position, page.starts, rows);
      rowStarts = flatten(keys | (values & ~keyed), position, page.keyStarts, rowStarts);
      keyEnds = flatten(afterKeys | (values & ~keyed), position, page.keyEnds, keyEnds);
      ends = flatten(masks[at + TokenMasks.ENDS] & ~afterKeys, position, page.ends, ends);
    }
    page.rows = rows;
    classify(page, bytes, depth);
  }

  /** Writes four positions at a time, needed or not: that beats a branch that cannot be guessed. */
  private static int flatten(long mask, int position, int[] column, int count) {
    long rest = mask;
    int next = count;
    do {
      for (int i = 0; i < 4; i++) {
        column[next + i] = position + Long.numberOfTrailingZeros(rest);
        rest &= rest - 1;
      }
      next += 4;
    } while (rest != 0);
    return count + Long.bitCount(mask);
  }

  private static void classify(Page page, byte[] bytes, int entryDepth) {
    int[] starts = page.starts;
    byte[] kinds = page.kinds;
    short[] levels = page.levels;
    int level = 2 * entryDepth;
    for (int row = 0; row < page.rows; row++) {
      int kind = KINDS[bytes[starts[row]] & 0x7F];
      // The codes below 2 are openers, and the next two closers.
      int opener = (kind - 2) >>> 31;
      int closer = ((kind - 4) >>> 31) - opener;
      kinds[row] = (byte) kind;
      levels[row] = (short) (level - closer);
      level += 2 * (opener - closer);
    }
  }

  /** Makes one row of each opener and a closer that follows it; returns whether any had a gap. */
  static boolean joinEmptyContainers(Page page) {
    boolean spaced = false;
    int kept = 0;
    for (int row = 0; row < page.rows; row++, kept++) {
      boolean empty = row + 1 < page.rows && page.levels[row + 1] == page.levels[row] + 1 && page.kind(row).isOpener();
      page.kinds[kept] = (byte) (page.kinds[row] + (empty ? Kind.OPENER_TO_EMPTY : 0));
      page.levels[kept] = page.levels[row];
      page.setSpan(kept, page.keyStart(row), page.keyEnd(row), page.start(row), page.end(empty ? ++row : row));
      spaced |= empty && page.end(kept) > page.start(kept) + 2;
    }
    page.rows = kept;
    return spaced;
  }
}
