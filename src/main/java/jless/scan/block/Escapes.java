package jless.scan.block;

import java.util.HexFormat;
import jless.scan.page.Page;
import jless.scan.scalar.Tokens;

/** Finds and checks the escapes of one block after another. */
final class Escapes {
  /** {@link Page#escapes} bits for the blocks so far. */
  int bits;

  /** Whether an escape was not valid. */
  boolean failed;

  private byte[] bytes = {};

  /** 1 if the previous block ended in a backslash that escapes this block's first byte. */
  private long firstIsEscaped;

  void start(byte[] text) {
    bytes = text;
    bits = 0;
    failed = false;
    firstIsEscaped = 0;
  }

  /**
   * Returns the bytes of the block at {@code position} that a backslash escapes, and checks each
   * escape. The backslashes are taken from left to right, and one that is itself escaped is
   * skipped. So in this string the second quote is escaped and the third is not:
   *
   * <pre>
   * input        "a\"b\n\\"
   * backslashes  ..1..1.11.
   * escaped      ...1..1.1.
   * </pre>
   */
  long escaped(int position, long backslashes) {
    long escaped = firstIsEscaped;
    firstIsEscaped = 0;
    for (long rest = backslashes & ~escaped; rest != 0; ) {
      long backslash = Long.lowestOneBit(rest);
      failed |= !isValid(position + Long.numberOfTrailingZeros(rest) + 1);
      escaped |= backslash << 1;
      firstIsEscaped = backslash >>> 63;
      rest &= ~(backslash | backslash << 1);
    }
    return escaped;
  }

  private boolean isValid(int letter) {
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
