package jless.scan.block;

import jless.scan.page.Page;
import org.jspecify.annotations.Nullable;

/**
 * The first stage of the block scan. It finds the tokens in each block of 64 bytes, as masks in
 * which bit n stands for the nth byte. It checks each token by itself, and stops at the first block
 * that holds an invalid one. An <em>atom</em> is a number, {@code true}, {@code false} or {@code
 * null}.
 *
 * <p>The examples in this package show bit 0 on the left, under the first byte. So a left shift
 * moves bits to the right on the page, and the carry of an addition runs to the right too.
 *
 * <pre>
 * input          {"a,\"": [12, true]}
 * OPENERS        1........1...........
 * CLOSERS        ..................11.
 * COMMAS         ............1........
 * COLONS         .......1.............
 * STRINGS        .11111...............
 * STRING_STARTS  .1...................
 * ATOM_STARTS    ..........1...1......
 * ENDS           .1.....1..1.1.....111
 * </pre>
 */
final class TokenMasks {
  // The masks of a block. Bit n stands for its nth byte.
  static final int OPENERS = 0;
  static final int CLOSERS = 1;
  static final int COMMAS = 2;
  static final int COLONS = 3;

  /** From each opening quote up to, but not including, its closing quote. */
  static final int STRINGS = 4;

  static final int STRING_STARTS = 5;

  /** The first bytes of numbers and literals. */
  static final int ATOM_STARTS = 6;

  /** The byte after each string, atom and bracket. */
  static final int ENDS = 7;

  /** The opening quotes of keys, which the {@link Grammar} fills in. */
  static final int KEYS = 8;

  /** Not a mask: the number of bytes that lie in tokens in all earlier blocks. */
  static final int TOKEN_BYTES = 9;

  /** The number of entries for each block in {@link #masks}. */
  static final int MASKS = 10;

  /** Bytes left after the last block, so that escapes and numbers can be read without a check. */
  private static final int MARGIN = 16;

  private final BitPlanes splitter = new BitPlanes();
  private final Escapes escapes = new Escapes();
  private final Atoms atoms = new Atoms();

  /** {@link #MASKS} masks for each block. */
  long[] masks = {};

  // The state that carries over from one block to the next.
  private long inString;
  private long inAtom;
  private long endCarry;
  private long continuationCarry;
  private long tokenBytes;

  /**
   * Moves each marked bit forward to the next byte that is not in {@code gaps}. The marks are
   * shifted by one and added to the gaps. A mark that lands on a run of ones carries through the
   * run, and comes to rest on the zero after it. Only the bits outside the gaps mean anything in
   * the sum.
   *
   * <pre>
   * input                 [1,   22,333]
   * marked (the commas)   ..1.....1....
   * marked, shifted       ...1.....1...
   * gaps                  ...111.1..11.
   * sum                   ......11.111.
   * sum outside the gaps  ......1..1...
   * </pre>
   *
   * @param carry the {@link #carryOut} of the block before
   */
  static long scanThrough(long marked, long gaps, long carry) {
    return gaps + (marked << 1 | carry);
  }

  /**
   * Whether a {@link #scanThrough} continues in the next block, as 0 or 1. It does if the last byte
   * is marked, or is a gap whose bit the addition cleared.
   */
  static long carryOut(long marked, long gaps, long sum) {
    return (marked | (gaps & ~sum)) >>> 63;
  }

  /** The first byte of every token in the block whose masks start at {@code at}. */
  static long tokens(long[] masks, int at) {
    return masks[at + OPENERS]
        | masks[at + CLOSERS]
        | masks[at + COMMAS]
        | masks[at + COLONS]
        | masks[at + STRING_STARTS]
        | masks[at + ATOM_STARTS];
  }

  /** {@link Page#escapes} bits. */
  int escapeBits() {
    return escapes.bits;
  }

  /**
   * Builds the masks for {@code bytes[0..length)}, which starts outside any string. Returns the
   * number of bytes in the blocks before the first invalid one.
   */
  int build(@Nullable Vectors vectors, byte[] bytes, int length) {
    inString = 0;
    inAtom = 0;
    endCarry = 0;
    continuationCarry = 0;
    tokenBytes = 0;
    escapes.start(bytes);
    atoms.start(bytes, length - MARGIN / 2);
    int blocks = Math.max(0, length - MARGIN) / Vectors.BLOCK;
    if (masks.length < (blocks + 1) * MASKS) {
      masks = new long[(blocks + 1) * MASKS];
    }
    for (int done = 0; done < blocks; done += BitPlanes.BATCH) {
      int batch = Math.min(BitPlanes.BATCH, blocks - done);
      splitter.split(vectors, bytes, done * Vectors.BLOCK, batch);
      int valid = add(splitter.planes, done, batch);
      if (valid < batch) {
        return (done + valid) * Vectors.BLOCK;
      }
    }
    return blocks * Vectors.BLOCK;
  }

  /** Builds the masks of a batch of blocks from their planes, and returns how many are valid. */
  private int add(long[][] planes, int firstBlock, int blocks) {
    long[] out = masks;
    long[] plane0 = planes[0];
    long[] plane1 = planes[1];
    long[] plane2 = planes[2];
    long[] plane3 = planes[3];
    long[] plane4 = planes[4];
    long[] plane5 = planes[5];
    long[] plane6 = planes[6];
    long[] plane7 = planes[7];
    for (int block = 0; block < blocks; block++) {
      long b0 = plane0[block];
      long b1 = plane1[block];
      long b2 = plane2[block];
      long b3 = plane3[block];
      long b4 = plane4[block];
      long b5 = plane5[block];
      long b6 = plane6[block];
      long b7 = plane7[block];
      // Classes of bytes by hexadecimal digit: x2 marks 0x20 to 0x2F, and xxC marks those whose low
      // digit is C. So the commas, 0x2C, are x2 & xxC.
      long controls = ~(b7 | b6 | b5);
      long x2 = ~(b7 | b6 | b4) & b5;
      long x3 = ~(b7 | b6) & b5 & b4;
      long x5or7 = ~b7 & b6 & b4;
      long xx0 = ~(b3 | b2 | b1 | b0);
      long xxA = b3 & ~b2 & b1 & ~b0;
      long xxC = b3 & b2 & ~(b1 | b0);
      long xxD = b3 & b2 & ~b1 & b0;
      long whitespace = (x2 & xx0) | (controls & ~b4 & (xxA | xxD | (b3 & ~(b2 | b1) & b0)));
      int position = (firstBlock + block) * Vectors.BLOCK;

      long escaped = escapes.escaped(position, x5or7 & ~b5 & xxC);
      long quotes = x2 & ~(b3 | b2 | b0) & b1 & ~escaped;
      long strings = prefixXor(quotes) ^ inString;
      inString = strings >> 63;
      long invalid = (controls & strings) | misplacedContinuations(b7, b6, b5, b4);

      long openers = x5or7 & b3 & ~b2 & b1 & b0 & ~strings;
      long closers = x5or7 & xxD & ~strings;
      long commas = x2 & xxC & ~strings;
      long colons = x3 & xxA & ~strings;
      long atomBytes = ~(strings | quotes | whitespace | openers | closers | commas | colons);
      long afterAtom = atomBytes << 1 | inAtom;
      inAtom = atomBytes >>> 63;
      long lastBytes = (quotes & ~strings) | openers | closers;

      int at = (firstBlock + block) * MASKS;
      out[at + OPENERS] = openers;
      out[at + CLOSERS] = closers;
      out[at + COMMAS] = commas;
      out[at + COLONS] = colons;
      out[at + STRINGS] = strings;
      out[at + STRING_STARTS] = quotes & strings;
      out[at + ATOM_STARTS] = atomBytes & ~afterAtom;
      out[at + ENDS] = lastBytes << 1 | endCarry | (afterAtom & ~atomBytes);
      out[at + TOKEN_BYTES] = tokenBytes;
      endCarry = lastBytes >>> 63;
      tokenBytes += Long.bitCount(strings | lastBytes | atomBytes);

      long digits = x3 & ~(b3 & (b2 | b1));
      long points = x2 & b3 & b2 & b1 & ~b0;
      if (invalid != 0
          || escapes.failed
          || !atoms.check(position, atomBytes, afterAtom, digits, x3 & xx0, x2 & xxD, points)) {
        return block;
      }
    }
    return blocks;
  }

  /**
   * Sets bit n of the result to the parity of bits 0 to n, which turns the quotes into the strings
   * between them. After the first step each bit holds the parity of two bits, and each further step
   * doubles that.
   *
   * <pre>
   * input   {"key":"value"}
   * quotes  .1...1.1.....1.
   * result  .1111..111111..
   * </pre>
   */
  private static long prefixXor(long bits) {
    long parity = bits ^ bits << 1;
    parity ^= parity << 2;
    parity ^= parity << 4;
    parity ^= parity << 8;
    parity ^= parity << 16;
    return parity ^ parity << 32;
  }

  /**
   * Checks the structure of UTF-8. A byte 11xxxxxx needs a continuation byte (10xxxxxx) after it,
   * 111xxxxx a second and 1111xxxx a third. The result marks the bytes where one is needed but
   * missing, or present but not needed.
   */
  private long misplacedContinuations(long b7, long b6, long b5, long b4) {
    long two = b7 & b6;
    long three = two & b5;
    long four = three & b4;
    long expected = two << 1 | three << 2 | four << 3 | continuationCarry;
    continuationCarry = two >>> 63 | three >>> 62 | four >>> 61;
    return expected ^ (b7 & ~b6);
  }
}
