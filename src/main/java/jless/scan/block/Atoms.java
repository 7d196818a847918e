package jless.scan.block;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.base.Words;
import jless.scan.scalar.Tokens;

/**
 * Checks the numbers and literals of one block after another. Plain decimals are checked 64 bytes
 * at a time. A byte that does not fit a plain decimal is a <em>suspect</em>, and only an atom with
 * a suspect is parsed by itself. There are four kinds of suspect:
 *
 * <pre>
 * input                     [-1.5, 2e3, 4., 007, 1.2.3]
 * atoms                     .1111..111..11..111..11111.
 * not digit, sign or point  ........1..................
 * no digit after - or .     ..............1............
 * digit after a leading 0   .................1.........
 * second point              ........................1..
 * </pre>
 *
 * <p>Here {@code -1.5} needs no parsing, {@code 2e3} is parsed and accepted, and the other three
 * are parsed and refused.
 */
final class Atoms {
  private static final long TRUE = Words.first("true".getBytes(UTF_8));
  private static final long FALSE = Words.first("false".getBytes(UTF_8));
  private static final long NULL = Words.first("null".getBytes(UTF_8));

  private byte[] bytes = {};
  private int limit;

  // The state that carries over from one block to the next.
  private long inAtom;
  private long needsDigit;
  private long afterMinus;
  private long afterLeadingZero;
  private long inFraction;

  /**
   * Starts on a new text. An atom that reaches {@code end} is refused, and at least eight bytes
   * must follow that position.
   */
  void start(byte[] text, int end) {
    bytes = text;
    limit = end;
    inAtom = 0;
    needsDigit = 0;
    afterMinus = 0;
    afterLeadingZero = 0;
    inFraction = 0;
  }

  /**
   * Adds the first bytes of the atoms to {@code starts}, and finds the suspects, in the blocks
   * {@code [from, to)}.
   */
  void find(
      ByteClasses classes, long[] allAtoms, long[] allStarts, long[] suspects, int from, int to) {
    for (int block = from; block < to; block++) {
      long atoms = allAtoms[block];
      long digits = classes.digits[block];
      long starts = atoms & ~(atoms << 1 | inAtom);
      long signs = classes.minuses[block] & starts;
      long innerPoints = classes.points[block] & (atoms ^ starts);
      long leadingZeros = classes.zeros[block] & (starts | signs << 1 | afterMinus);
      long pastFraction = TokenMasks.scanThrough(innerPoints, digits, inFraction);
      suspects[block] =
          (atoms & ~(digits | signs | innerPoints))
              | (((signs | innerPoints) << 1 | needsDigit) & ~digits)
              | ((leadingZeros << 1 | afterLeadingZero) & digits)
              | (pastFraction & innerPoints);
      allStarts[block] |= starts;
      inAtom = atoms >>> 63;
      needsDigit = (signs | innerPoints) >>> 63;
      afterMinus = signs >>> 63;
      afterLeadingZero = leadingZeros >>> 63;
      inFraction = TokenMasks.carryOut(innerPoints, digits, pastFraction);
    }
  }

  /**
   * Parses each atom that holds one of a block's suspects or ends just before it. Returns the start
   * of the first that is invalid, which may be in an earlier block, or else the end of the block.
   */
  int firstInvalid(int position, long suspects, long starts) {
    for (long rest = suspects; rest != 0; ) {
      int start = position + Long.numberOfTrailingZeros(rest);
      if ((starts & Long.lowestOneBit(rest)) == 0 || isDelimiter(bytes[start])) {
        while (start > 0 && !isDelimiter(bytes[start - 1])) {
          start--;
        }
      }
      int end = bytes[start] > '9' ? literalEnd(start) : numberEnd(start);
      if (end <= start || end >= limit || !isDelimiter(bytes[end])) {
        return start;
      }
      rest = end - position < TokenMasks.BLOCK ? rest & (rest - 1) & (-1L << (end - position)) : 0;
    }
    return position + TokenMasks.BLOCK;
  }

  private static boolean isDelimiter(int c) {
    return c == ',' || (c | 0x20) == '}' || Tokens.isWhitespace(c) || "{[:\"".indexOf(c) >= 0;
  }

  private int literalEnd(int start) {
    long word = Words.get(bytes, start);
    long four = word & 0xFFFFFFFFL;
    return four == TRUE || four == NULL
        ? start + 4
        : (word & 0xFFFFFFFFFFL) == FALSE ? start + 5 : -1;
  }

  private int numberEnd(int start) {
    int first = bytes[start] == '-' ? start + 1 : start;
    int p = bytes[first] == '0' ? first + 1 : digitsEnd(first);
    if (p > 0 && bytes[p] == '.') {
      p = digitsEnd(p + 1);
    }
    if (p > 0 && (bytes[p] | 0x20) == 'e') {
      p = digitsEnd(bytes[p + 1] == '+' || bytes[p + 1] == '-' ? p + 2 : p + 1);
    }
    return p;
  }

  /** The end of a run of digits; -1 if there is none. */
  private int digitsEnd(int from) {
    int p = from;
    while (p < limit && Tokens.isDigit(bytes[p])) {
      p++;
    }
    return p > from ? p : -1;
  }
}
