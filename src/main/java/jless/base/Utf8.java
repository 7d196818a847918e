package jless.base;

/** Decodes UTF-8 leniently: a byte that belongs to no sequence is read as Windows-1252. */
public final class Utf8 {
  /** Windows-1252 from 0x80 to 0x9F; above that it is Latin-1. Its five gaps stay C1 controls. */
  private static final String WINDOWS_1252 =
      "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

  /** By the length of a sequence, the smallest code point that needs so many bytes. */
  private static final int[] SMALLEST = {0, 0, 0x80, 0x800, 0x10000};

  private Utf8() {}

  public static boolean isContinuation(int value) {
    return (value & 0xC0) == 0x80;
  }

  /** The length of the sequence that the unsigned byte {@code lead} announces. */
  public static int announcedLength(int lead) {
    return lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  }

  /**
   * The length of the sequence at {@code index}, or 1 if the bytes before {@code end} do not
   * complete it.
   */
  public static int length(byte[] bytes, int index, int end) {
    int length = announcedLength(bytes[index] & 0xFF);
    for (int i = index + 1; i < index + length; i++) {
      if (i >= end || !isContinuation(bytes[i])) {
        return 1;
      }
    }
    return length;
  }

  /**
   * Decodes the {@code length} bytes at {@code index}. Gives U+FFFD for an overlong form, a
   * surrogate or a value beyond Unicode.
   */
  public static int codePoint(byte[] bytes, int index, int length) {
    int lead = bytes[index] & 0xFF;
    if (length == 1) {
      return lead >= 0x80 && lead < 0xA0 ? WINDOWS_1252.charAt(lead - 0x80) : lead;
    }
    int codePoint = lead & (0xFF >> length);
    for (int i = 1; i < length; i++) {
      codePoint = codePoint << 6 | (bytes[index + i] & 0x3F);
    }
    boolean surrogate = codePoint >= 0xD800 && codePoint <= 0xDFFF;
    boolean inRange = codePoint >= SMALLEST[length] && codePoint <= Character.MAX_CODE_POINT;
    return inRange && !surrogate ? codePoint : 0xFFFD;
  }

  /** Writes a code point at an index, and returns the index after it. */
  public static int encode(int codePoint, byte[] bytes, int index) {
    int length = codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
    int lead = length == 1 ? 0 : 0xFF00 >> length;
    bytes[index] = (byte) (lead | codePoint >> (6 * (length - 1)));
    for (int i = 1; i < length; i++) {
      bytes[index + i] = (byte) (0x80 | (codePoint >> (6 * (length - 1 - i)) & 0x3F));
    }
    return index + length;
  }
}
