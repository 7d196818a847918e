package jless.scan.block;

import jless.scan.page.Page;
import org.jspecify.annotations.Nullable;

/**
 * The first stage of the block scan: where the tokens are, as bit masks of 64 bytes. It checks each
 * token by itself, and stops at the first block that is not plainly sound.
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

  /** No mask, but the number of bytes that lie in tokens in all earlier blocks. */
  static final int TOKEN_BYTES = 9;

  static final int MASKS = 10;

  /** Bytes left after the last block, so that escapes and numbers can be read without a check. */
  private static final int MARGIN = 16;

  private final BitPlanes splitter = new BitPlanes();
  private final Escapes escapes = new Escapes();
  private final Atoms atoms = new Atoms();

  /** {@link #MASKS} masks for each block. */
  long[] masks = {};

  // What one block hands on to the next.
  private long inString;
  private long inAtom;
  private long endOwed;
  private long continuationsOwed;
  private long tokenBytes;

  /**
   * Adds a mask of bytes to the gaps between tokens, one place on. The carry runs through each gap,
   * so among the tokens the sum has just those that follow one of the marked bytes.
   */
  static long ripple(long marked, long gaps, long carry) {
    return gaps + (marked << 1 | carry);
  }

  /** The carry of a {@link #ripple} into the next block. */
  static long carry(long marked, long gaps, long sum) {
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

  /** Takes in {@code bytes[0..length)}, from outside any string; returns how many are sound. */
  int build(@Nullable Vectors vectors, byte[] bytes, int length) {
    inString = 0;
    inAtom = 0;
    endOwed = 0;
    continuationsOwed = 0;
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
      int sound = add(splitter.planes, done, batch);
      if (sound < batch) {
        return (done + sound) * Vectors.BLOCK;
      }
    }
    return blocks * Vectors.BLOCK;
  }

  /** Returns how many of the blocks are sound. */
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
      // The names are hexadecimal digits: x2 has the bytes 0x20 to 0x2F, and xxC those ending in C.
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
      long unsound = (controls & strings) | misplacedContinuations(b7, b6, b5, b4);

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
      out[at + ENDS] = lastBytes << 1 | endOwed | (afterAtom & ~atomBytes);
      out[at + TOKEN_BYTES] = tokenBytes;
      endOwed = lastBytes >>> 63;
      tokenBytes += Long.bitCount(strings | lastBytes | atomBytes);

      long digits = x3 & ~(b3 & (b2 | b1));
      long points = x2 & b3 & b2 & b1 & ~b0;
      if (unsound != 0
          || escapes.failed
          || !atoms.check(position, atomBytes, afterAtom, digits, x3 & xx0, x2 & xxD, points)) {
        return block;
      }
    }
    return blocks;
  }

  /** Bit n of the result is the parity of bits 0 to n: each step doubles the reach. */
  private static long prefixXor(long bits) {
    long parity = bits ^ bits << 1;
    parity ^= parity << 2;
    parity ^= parity << 4;
    parity ^= parity << 8;
    parity ^= parity << 16;
    return parity ^ parity << 32;
  }

  /** A lead byte calls for one to three continuation bytes; any other such byte is out of place. */
  private long misplacedContinuations(long b7, long b6, long b5, long b4) {
    long two = b7 & b6;
    long three = two & b5;
    long four = three & b4;
    long calledFor = two << 1 | three << 2 | four << 3 | continuationsOwed;
    continuationsOwed = two >>> 63 | three >>> 62 | four >>> 61;
    return calledFor ^ (b7 & ~b6);
  }
}
