package jless.scan.block;

import static jless.scan.block.TokenMasks.BLOCK;
import static jless.scan.block.TokenMasks.carryOut;
import static jless.scan.block.TokenMasks.scanThrough;

import java.util.Arrays;
import jless.scan.page.Kind;
import jless.scan.page.PageBuffer;

/**
 * The third stage of the block scan. It writes the rows of tokens that have been checked. For each
 * of a page's four columns of positions it makes a mask with exactly one bit for each row, so the
 * nth bit of each mask belongs to the nth row, and no branch depends on the kind of row. A row
 * without a key has an empty one at its token. This line has six rows:
 *
 * <pre>
 * input      {"a": [10, "x"]}
 * keyStarts  11.....1...1..11.
 * keyEnds    1...1..1...1..11.
 * starts     1.....11...1..11.
 * ends       .1.....1.1....111
 * </pre>
 */
final class RowWriter {
  /** The {@link Kind} of a token by its first byte. */
  private static final byte[] KINDS = new byte[128];

  /** The most entries that are written beyond the last row. */
  private static final int SLACK = 2 * BLOCK;

  static {
    Arrays.fill(KINDS, (byte) Kind.NUMBER.ordinal());
    for (Kind kind : Kind.values()) {
      // The first byte of each kind in their order, with a space for those that have none of their
      // own.
      KINDS["{[}]  \" tfn  ".charAt(kind.ordinal())] = (byte) kind.ordinal();
    }
  }

  private RowWriter() {}

  static int kindOf(byte first) {
    return KINDS[first & 0x7F];
  }

  /**
   * Adds the positions of the included rows in {@code [from, end)}. An empty container gets two
   * rows, which {@link #joinEmptyContainers} then joins.
   */
  static void locate(PageBuffer page, TokenMasks masks, int from, int end) {
    int rows = page.rows;
    int rowStarts = rows;
    int keyEnds = rows;
    int ends = rows;
    long atomCarry = 0;
    long endCarry = 0;
    long colonCarry = 0;
    long keyCarry = 0;
    long keyEndCarry = 0;
    for (int block = from / BLOCK; block <= end / BLOCK; block++) {
      int position = block * BLOCK;
      if (rows + SLACK > page.kinds.length) {
        page.reserve(rows + rows / 2 + SLACK);
      }
      long included = masks.included[block];
      long tokens = masks.starts[block] & included;
      long colons = masks.colons[block] & tokens;
      long keys = masks.keys[block] & included;
      long strings = masks.strings[block] & included;
      long values = tokens & ~(colons | keys | masks.commas[block]);
      long afterColons = scanThrough(colons, ~tokens, colonCarry);
      colonCarry = carryOut(colons, ~tokens, afterColons);
      long insides = strings & ~keys;
      long pastKeys = scanThrough(keys, insides, keyCarry);
      keyCarry = carryOut(keys, insides, pastKeys);
      long closingQuotes = pastKeys & ~strings;
      long afterKeys = closingQuotes << 1 | keyEndCarry;
      keyEndCarry = closingQuotes >>> 63;

      long atoms = masks.atoms[block] & included;
      long brackets = (masks.openers[block] | masks.closers[block]) & tokens;
      long lastBytes = (masks.quotes[block] & included & ~strings) | brackets;
      long afterTokens = lastBytes << 1 | endCarry | ((atoms << 1 | atomCarry) & ~atoms);
      endCarry = lastBytes >>> 63;
      atomCarry = atoms >>> 63;

      long rowStartBits = keys | (values & ~afterColons);
      long keyEndBits = afterKeys | (values & ~afterColons);
      long endBits = afterTokens & ~afterKeys;
      // One loop for all four columns mispredicts one exit instead of four. The surplus entries
      // that it writes to the shorter columns are overwritten later.
      long a = values;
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
      rows += Long.bitCount(values);
      rowStarts += Long.bitCount(rowStartBits);
      keyEnds += Long.bitCount(keyEndBits);
      ends += Long.bitCount(endBits);
    }
    page.rows = rows;
  }

  /** Writes the kind and the depth code of each row from {@code firstRow} on. */
  static void classify(PageBuffer page, int firstRow, int entryDepth) {
    byte[] bytes = page.bytes;
    int[] starts = page.starts;
    byte[] kinds = page.kinds;
    short[] depthCodes = page.depthCodes;
    int depthCode = 2 * entryDepth;
    for (int row = firstRow; row < page.rows; row++) {
      int kind = kindOf(bytes[starts[row]]);
      // Kinds 0 and 1 are openers, and 2 and 3 closers. The sign bit makes each test a 0 or a 1.
      int opener = (kind - 2) >>> 31;
      int closer = ((kind - 4) >>> 31) - opener;
      kinds[row] = (byte) kind;
      depthCodes[row] = (short) (depthCode - closer);
      depthCode += 2 * (opener - closer);
    }
  }

  /**
   * Joins each opener that is directly followed by its closer into one row. Returns whether any
   * such pair has white space inside.
   */
  static boolean joinEmptyContainers(PageBuffer page, int firstRow) {
    boolean spaced = false;
    int kept = firstRow;
    for (int row = firstRow; row < page.rows; row++, kept++) {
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
