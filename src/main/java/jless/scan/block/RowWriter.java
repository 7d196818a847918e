package jless.scan.block;

import static jless.scan.block.TokenMasks.carry;
import static jless.scan.block.TokenMasks.ripple;

import java.util.Arrays;
import java.util.List;
import jless.scan.page.Kind;
import jless.scan.page.PageBuffer;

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
    List<Kind> kinds =
        List.of(
            Kind.OBJECT,
            Kind.ARRAY,
            Kind.OBJECT_END,
            Kind.ARRAY_END,
            Kind.STRING,
            Kind.TRUE,
            Kind.FALSE,
            Kind.NULL);
    for (int i = 0; i < kinds.size(); i++) {
      KINDS["{[}]\"tfn".charAt(i)] = (byte) kinds.get(i).ordinal();
    }
  }

  private RowWriter() {}

  /** Writes where the rows before {@code end} lie, taking an empty container for two. */
  static void locate(PageBuffer page, long[] masks, int end) {
    // Another core has just read these. One sweep wins them back sooner than scattered stores do.
    for (int[] column : List.of(page.starts, page.keyStarts, page.keyEnds, page.ends)) {
      Arrays.fill(column, 0);
    }
    int rows = 0;
    int rowStarts = 0;
    int keyEnds = 0;
    int ends = 0;
    long colonCarry = 0;
    long keyCarry = 0;
    long keyEndOwed = 0;
    for (int position = 0, at = 0;
        position <= end;
        position += Vectors.BLOCK, at += TokenMasks.MASKS) {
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
      long startBits = values & before;
      long rowStartBits = keys | (values & ~keyed);
      long keyEndBits = afterKeys | (values & ~keyed);
      long endBits = masks[at + TokenMasks.ENDS] & ~afterKeys;
      // Writing to all columns until the longest is done leaves one branch to guess, not four.
      long a = startBits;
      long b = rowStartBits;
      long c = keyEndBits;
      long d = endBits;
      for (int i = 0; (a | b | c | d) != 0; i++) {
        page.starts[rows + i] = position + Long.numberOfTrailingZeros(a);
        page.keyStarts[rowStarts + i] = position + Long.numberOfTrailingZeros(b);
        page.keyEnds[keyEnds + i] = position + Long.numberOfTrailingZeros(c);
        page.ends[ends + i] = position + Long.numberOfTrailingZeros(d);
        a &= a - 1;
        b &= b - 1;
        c &= c - 1;
        d &= d - 1;
      }
      rows += Long.bitCount(startBits);
      rowStarts += Long.bitCount(rowStartBits);
      keyEnds += Long.bitCount(keyEndBits);
      ends += Long.bitCount(endBits);
    }
    page.rows = rows;
  }

  /** Writes the rows' kinds and depthCodes. */
  static void classify(PageBuffer page, int entryDepth) {
    byte[] bytes = page.bytes;
    int[] starts = page.starts;
    byte[] kinds = page.kinds;
    short[] depthCodes = page.depthCodes;
    int level = 2 * entryDepth;
    for (int row = 0; row < page.rows; row++) {
      int kind = KINDS[bytes[starts[row]] & 0x7F];
      // The codes below 2 are openers, and the next two closers.
      int opener = (kind - 2) >>> 31;
      int closer = ((kind - 4) >>> 31) - opener;
      kinds[row] = (byte) kind;
      depthCodes[row] = (short) (level - closer);
      level += 2 * (opener - closer);
    }
  }

  /** Makes one row of each opener and a closer that follows it; returns whether any had a gap. */
  static boolean joinEmptyContainers(PageBuffer page) {
    boolean spaced = false;
    int kept = 0;
    for (int row = 0; row < page.rows; row++, kept++) {
      boolean empty =
          row + 1 < page.rows
              && page.depthCodes[row + 1] == page.depthCodes[row] + 1
              && page.kind(row).isOpener();
      page.kinds[kept] = (byte) (page.kinds[row] + (empty ? Kind.OPENER_TO_EMPTY : 0));
      page.depthCodes[kept] = page.depthCodes[row];
      page.setSpan(
          kept,
          page.keyStart(row),
          page.keyEnd(row),
          page.start(row),
          page.end(empty ? ++row : row));
      spaced |= empty && page.end(kept) > page.start(kept) + 2;
    }
    page.rows = kept;
    return spaced;
  }
}
