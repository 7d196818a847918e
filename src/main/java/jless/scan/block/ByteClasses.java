package jless.scan.block;

/**
 * For each class of bytes that JSON's grammar knows, a mask for each block. They are worked out
 * from the {@link BitPlanes}, in strings and outside them alike.
 *
 * <p>Each loop here is short, has no branch, and uses the same index in every array. That is what
 * the JIT compiler needs to vectorise it, and it then handles up to eight blocks with one
 * instruction.
 */
final class ByteClasses {
  final long[] controls;
  final long[] whitespace;
  final long[] quotes;
  final long[] backslashes;
  final long[] openers;
  final long[] closers;
  final long[] commas;
  final long[] colons;
  final long[] digits;
  final long[] zeros;
  final long[] minuses;
  final long[] points;

  // The planes, named by their bit.
  final long[] bit7;
  final long[] bit6;
  final long[] bit5;
  final long[] bit4;
  private final long[] bit3;
  private final long[] bit2;
  private final long[] bit1;
  private final long[] bit0;

  private final BitPlanes splitter;

  ByteClasses(int blocks) {
    splitter = new BitPlanes(blocks);
    bit7 = splitter.planes[7];
    bit6 = splitter.planes[6];
    bit5 = splitter.planes[5];
    bit4 = splitter.planes[4];
    bit3 = splitter.planes[3];
    bit2 = splitter.planes[2];
    bit1 = splitter.planes[1];
    bit0 = splitter.planes[0];
    controls = new long[blocks];
    whitespace = new long[blocks];
    quotes = new long[blocks];
    backslashes = new long[blocks];
    openers = new long[blocks];
    closers = new long[blocks];
    commas = new long[blocks];
    colons = new long[blocks];
    digits = new long[blocks];
    zeros = new long[blocks];
    minuses = new long[blocks];
    points = new long[blocks];
  }

  /** Fills in the masks of the blocks {@code [from, to)}. */
  void classify(byte[] bytes, int from, int to) {
    splitter.split(bytes, from, to);
    byHighDigit(from, to);
    splitPunctuation(from, to);
    splitDigits(from, to);
    splitBrackets(from, to);
    addControlWhitespace(from, to);
  }

  /**
   * Sorts the bytes by their first hexadecimal digit. For now {@link #quotes} gets all of 0x20 to
   * 0x2F, {@link #digits} 0x30 to 0x3F, and {@link #openers} 0x50 to 0x5F and 0x70 to 0x7F.
   */
  private void byHighDigit(int from, int to) {
    for (int i = from; i < to; i++) {
      long below40 = ~(bit7[i] | bit6[i]);
      long from20To3F = below40 & bit5[i];
      long from30To3F = from20To3F & bit4[i];
      long from50Or70 = ~bit7[i] & bit6[i] & bit4[i];
      controls[i] = below40 ^ from20To3F;
      quotes[i] = from20To3F ^ from30To3F;
      digits[i] = from30To3F;
      openers[i] = from50Or70;
    }
  }

  /** Picks space (0x20), quote (0x22), comma (0x2C), minus (0x2D) and point (0x2E). */
  private void splitPunctuation(int from, int to) {
    for (int i = from; i < to; i++) {
      long b1 = bit1[i];
      long b0 = bit0[i];
      long spaceOrQuote = quotes[i] & ~(bit3[i] | bit2[i] | b0);
      long from2CTo2F = quotes[i] & bit3[i] & bit2[i];
      long pointOrSlash = from2CTo2F & b1;
      long commaOrMinus = from2CTo2F ^ pointOrSlash;
      whitespace[i] = spaceOrQuote & ~b1;
      quotes[i] = spaceOrQuote & b1;
      commas[i] = commaOrMinus & ~b0;
      minuses[i] = commaOrMinus & b0;
      points[i] = pointOrSlash & ~b0;
    }
  }

  /** Picks zero (0x30), the digits (up to 0x39) and colon (0x3A). */
  private void splitDigits(int from, int to) {
    for (int i = from; i < to; i++) {
      long b3 = bit3[i];
      long b2 = bit2[i];
      long b1 = bit1[i];
      long b0 = bit0[i];
      long all = digits[i];
      long from3ATo3F = all & b3 & (b2 | b1);
      zeros[i] = all & ~(b3 | b2 | b1 | b0);
      digits[i] = all ^ from3ATo3F;
      colons[i] = from3ATo3F & ~(b2 | b0);
    }
  }

  /** Picks the openers (0x5B and 0x7B), backslash (0x5C) and the closers (0x5D and 0x7D). */
  private void splitBrackets(int from, int to) {
    for (int i = from; i < to; i++) {
      long b2 = bit2[i];
      long b1 = bit1[i];
      long b0 = bit0[i];
      long b5 = bit5[i];
      long upperEight = openers[i] & bit3[i];
      long endsInCOrD = upperEight & b2 & ~b1;
      openers[i] = upperEight & ~b2 & b1 & b0;
      closers[i] = endsInCOrD & b0;
      backslashes[i] = endsInCOrD & ~(b0 | b5);
    }
  }

  /** Adds tab (0x09), line feed (0x0A) and carriage return (0x0D) to the spaces. */
  private void addControlWhitespace(int from, int to) {
    for (int i = from; i < to; i++) {
      long from08To0F = controls[i] & ~bit4[i] & bit3[i];
      whitespace[i] |= from08To0F & (bit1[i] ^ bit0[i]) & ~(bit2[i] & bit1[i]);
    }
  }
}
