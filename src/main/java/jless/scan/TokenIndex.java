package jless.scan;

import java.util.Arrays;
import java.util.HexFormat;

/**
 * The first stage of the vector scan: where the tokens start. It works on 64 bytes at a time, as
 * bit masks, and stops at the first block that is not plainly sound.
 */
final class TokenIndex {
  /** Few enough that the masks stay in the first-level cache. */
  private static final int BATCH_BLOCKS = 64;

  /** Bytes left after the last block, so that escapes and numbers can be read without a check. */
  private static final int MARGIN = 8;

  private final long[] masks = new long[BATCH_BLOCKS * Vectors.MASKS];

  /** The positions of punctuation, opening quotes and the first bytes of other tokens. */
  int[] positions = new int[0];

  int count;

  /** {@link Page#escapes} bits. */
  int escapes;

  // What one block hands on to the next.
  private long inString;
  private long inAtom;
  private long firstIsEscaped;
  private long continuationsOwed;

  /** Indexes the whole blocks of {@code bytes[0..length)}, which starts outside any string. */
  void build(Vectors vectors, byte[] bytes, int length) {
    count = 0;
    escapes = 0;
    inString = 0;
    inAtom = 0;
    firstIsEscaped = 0;
    continuationsOwed = 0;
    int blocks = (length - MARGIN) / Vectors.BLOCK;
    for (int done = 0; done < blocks; done += BATCH_BLOCKS) {
      int batch = Math.min(BATCH_BLOCKS, blocks - done);
      int room = count + (batch + 1) * Vectors.BLOCK;
      if (room > positions.length) {
        positions = Arrays.copyOf(positions, room + room / 2);
      }
      vectors.classify(bytes, done * Vectors.BLOCK, batch, masks);
      if (!addBatch(bytes, done * Vectors.BLOCK, batch)) {
        return;
      }
    }
  }

  private boolean addBatch(byte[] bytes, int start, int blocks) {
    for (int block = 0; block < blocks; block++) {
      int at = block * Vectors.MASKS;
      int position = start + block * Vectors.BLOCK;
      long quotes = masks[at + Vectors.QUOTES];
      if ((masks[at + Vectors.BACKSLASHES] | firstIsEscaped) != 0) {
        long escaped = escaped(bytes, position, masks[at + Vectors.BACKSLASHES]);
        if (escaped == -1) {
          return false;
        }
        quotes &= ~escaped;
      }
      // From each opening quote up to, but not including, its closing quote.
      long strings = prefixXor(quotes) ^ inString;
      inString = strings >> 63;
      long whitespace = masks[at + Vectors.WHITESPACE];
      long unsound = masks[at + Vectors.CONTROLS] & (strings | ~whitespace);
      if ((unsound | misplacedContinuations(at)) != 0) {
        return false;
      }
      long punctuation = masks[at + Vectors.PUNCTUATION] & ~strings;
      long atoms = ~(strings | quotes | punctuation | whitespace);
      add(position, punctuation | (quotes & strings) | (atoms & ~(atoms << 1 | inAtom)));
      inAtom = atoms >>> 63;
    }
    return true;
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
  private long misplacedContinuations(int at) {
    long two = masks[at + Vectors.LEADS_OF_2];
    long three = masks[at + Vectors.LEADS_OF_3];
    long four = masks[at + Vectors.LEADS_OF_4];
    long calledFor = two << 1 | three << 2 | four << 3 | continuationsOwed;
    continuationsOwed = two >>> 63 | three >>> 62 | four >>> 61;
    return calledFor ^ (masks[at + Vectors.NON_ASCII] & ~two);
  }

  /** The bytes that a backslash escapes, or -1 if one of the escapes is not valid. */
  private long escaped(byte[] bytes, int position, long backslashes) {
    long escaped = firstIsEscaped;
    firstIsEscaped = 0;
    for (long rest = backslashes & ~escaped; rest != 0; ) {
      long backslash = Long.lowestOneBit(rest);
      if (!checkEscape(bytes, position + Long.numberOfTrailingZeros(rest) + 1)) {
        return -1;
      }
      escaped |= backslash << 1;
      firstIsEscaped = backslash >>> 63;
      rest &= ~(backslash | backslash << 1);
    }
    return escaped;
  }

  private boolean checkEscape(byte[] bytes, int letter) {
    if (bytes[letter] != 'u') {
      return Tokens.isSimpleEscape(bytes[letter]);
    }
    escapes |= Tokens.escapeBit(bytes[letter + 1], bytes[letter + 2], bytes[letter + 3]);
    return HexFormat.isHexDigit(bytes[letter + 1])
        && HexFormat.isHexDigit(bytes[letter + 2])
        && HexFormat.isHexDigit(bytes[letter + 3])
        && HexFormat.isHexDigit(bytes[letter + 4]);
  }

  /**
   * Writes eight positions at a time, needed or not: that beats a branch that cannot be guessed.
   */
  private void add(int position, long starts) {
    int[] out = positions;
    int end = count + Long.bitCount(starts);
    long rest = starts;
    for (int next = count; rest != 0; next += 8) {
      for (int i = 0; i < 8; i++) {
        out[next + i] = position + Long.numberOfTrailingZeros(rest);
        rest &= rest - 1;
      }
    }
    count = end;
  }
}
