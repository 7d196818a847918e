package jless.scan.block;

import java.util.HexFormat;
import jless.scan.page.Page;
import jless.scan.scalar.Tokens;

/** Finds and checks the escapes of one block after another. */
final class Escapes {
  /** {@link Page#escapes} bits for the blocks so far. */
  int bits;

  private byte[] bytes = {};

  /** 1 if the previous block ended in a backslash that escapes this block's first byte. */
  private long firstIsEscaped;

  void start(byte[] text) {
    bytes = text;
    bits = 0;

    firstIsEscaped = 0;
  }

  /**
   * Takes the escaped quotes out of {@code quotes}, and marks as invalid each backslash that starts
   * no valid escape. The backslashes are taken from left to right, and one that is itself escaped
   * is skipped. So in this string the second quote is escaped and the third is not:
   *
   * <pre>
   * input        "a\"b\n\\"
   * backslashes  ..1..1.11.
   * escaped      ...1..1.1.
   * </pre>
   */
  void check(long[] backslashes, long[] quotes, long[] invalid, int from, int to) {
    for (int block = from; block < to; block++) {
      if ((backslashes[block] | firstIsEscaped) != 0) {
        long escaped = firstIsEscaped;
        firstIsEscaped = 0;
        for (long rest = backslashes[block] & ~escaped; rest != 0; ) {
          long backslash = Long.lowestOneBit(rest);
          invalid[block] |=
              isValid(block * TokenMasks.BLOCK + Long.numberOfTrailingZeros(rest) + 1)
                  ? 0
                  : backslash;
          escaped |= backslash << 1;
          firstIsEscaped = backslash >>> 63;
          rest &= ~(backslash | backslash << 1);
        }
        quotes[block] &= ~escaped;
      }
    }
  }

  private boolean isValid(int letter) {
    if (bytes[letter] == '\\') {
      bits |= Page.ESCAPED_BACKSLASH;
    }
    if (bytes[letter] != 'u') {
      return Tokens.isSimpleEscape(bytes[letter]);
    }
    bits |= Tokens.escapeBit(bytes[letter + 1], bytes[letter + 2], bytes[letter + 3]);
    return HexFormat.isHexDigit(bytes[letter + 1])
        && HexFormat.isHexDigit(bytes[letter + 2])
        && HexFormat.isHexDigit(bytes[letter + 3])
        && HexFormat.isHexDigit(bytes[letter + 4]);
  }
}
