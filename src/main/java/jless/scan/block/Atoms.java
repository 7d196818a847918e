package jless.scan.block;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.base.Words;
import jless.scan.scalar.Tokens;

/**
 * Checks the numbers and literals of one block after another. Plain decimals are checked 64 bytes
 * at a time; only an atom that is something else is looked at by itself.
 */
final class Atoms {
  private static final long TRUE = Words.first("true".getBytes(UTF_8));
  private static final long FALSE = Words.first("false".getBytes(UTF_8));
  private static final long NULL = Words.first("null".getBytes(UTF_8));

  private byte[] bytes = {};
  private int limit;

  // What one block hands on to the next.
  private long digitOwed;
  private long afterMinus;
  private long afterLeadingZero;
  private long inFraction;

  /** No atom may reach {@code end}, and eight bytes must follow that. */
  void start(byte[] text, int end) {
    bytes = text;
    limit = end;
    digitOwed = 0;
    afterMinus = 0;
    afterLeadingZero = 0;
    inFraction = 0;
  }

  /** Whether the block's atoms are sound. {@code afterAtom} has the bytes that follow an atom's. */
  boolean check(
      int position,
      long atoms,
      long afterAtom,
      long digits,
      long zeros,
      long minuses,
      long points) {
    long starts = atoms & ~afterAtom;
    long signs = minuses & starts;
    long innerPoints = points & atoms & afterAtom;
    long leadingZeros = zeros & (starts | signs << 1 | afterMinus);
    long pastFraction = TokenMasks.ripple(innerPoints, digits, inFraction);
    long doubts =
        (atoms & ~(digits | signs | innerPoints))
            | (((signs | innerPoints) << 1 | digitOwed) & ~digits)
            | ((leadingZeros << 1 | afterLeadingZero) & digits)
            | (pastFraction & innerPoints);
    digitOwed = (signs | innerPoints) >>> 63;
    afterMinus = signs >>> 63;
    afterLeadingZero = leadingZeros >>> 63;
    inFraction = TokenMasks.carry(innerPoints, digits, pastFraction);
    return doubts == 0 || checkEach(position, doubts, starts);
  }

  /** A doubt is about the atom that it is in, or just after. */
  private boolean checkEach(int position, long doubts, long starts) {
    for (long rest = doubts; rest != 0; ) {
      int start = position + Long.numberOfTrailingZeros(rest);
      if ((starts & Long.lowestOneBit(rest)) == 0) {
        while (start > 0 && !isDelimiter(bytes[start - 1])) {
          start--;
        }
      }
      int end = bytes[start] > '9' ? literalEnd(start) : numberEnd(start);
      if (end <= start || end >= limit || !isDelimiter(bytes[end])) {
        return false;
      }
      rest = end - position < Vectors.BLOCK ? rest & (rest - 1) & (-1L << (end - position)) : 0;
    }
    return true;
  }

  private static boolean isDelimiter(int c) {
    return c == ','
        || (c | 0x20) == '}'
        || Tokens.isWhitespace(c)
        || (c | 0x20) == '{'
        || c == ':'
        || c == '"';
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
