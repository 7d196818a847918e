package jless.source.convert;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The format of an input, as detected from its first bytes. These are given as one char each. */
enum Signature {
  GZIP,
  ZSTD,
  XZ,
  BZIP2,
  ZIP,
  UTF_32BE,
  UTF_32LE,
  UTF_16BE,
  UTF_16LE,
  BINARY,
  TEXT;

  /** The largest number of bytes that {@link #of} needs. */
  static final int LENGTH = 512;

  /** Looks only at the first line, so that a slow pipe's first record is not held back. */
  static Signature of(String head) {
    if (head.startsWith("\37\213")) {
      return GZIP;
    }
    if (head.startsWith("(\265/\375") || head.startsWith("*M\30", 1)) {
      return ZSTD;
    }
    if (head.startsWith("\3757zXZ\0")) {
      return XZ;
    }
    if (head.startsWith("BZh") && (head.startsWith("1AY&SY", 4) || head.startsWith("\27rE8P", 4))) {
      return BZIP2;
    }
    if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
      return ZIP;
    }
    if (BinaryFormats.nameOf(head) != null) {
      return BINARY;
    }
    if (head.startsWith("\0\0\376\377") || matches(head, "000x0")) {
      return UTF_32BE;
    }
    if (head.startsWith("\377\376\0\0") || matches(head, "x000")) {
      return UTF_32LE;
    }
    if (head.startsWith("\376\377") || matches(head, "0x0x") || head.startsWith("\0\"")) {
      return UTF_16BE;
    }
    if (head.startsWith("\377\376") || matches(head, "x0x0") || head.startsWith("\"\0")) {
      return UTF_16LE;
    }
    String text = afterNuls(head);
    int lineEnd = text.indexOf('\n');
    String line = lineEnd < 0 ? text : text.substring(0, lineEnd);
    int run = line.indexOf("\0\0\0\0");
    if (run > 0 && startsAsJson(afterNuls(line.substring(run)))) {
      line = line.substring(0, run); // A crash leaves a cut line, NULs, and then the next record.
    }
    boolean onlyNuls = text.isEmpty() && !head.isEmpty();
    return onlyNuls || (isUnprintable(line) && !startsAsJson(line)) ? BINARY : TEXT;
  }

  /** Whether these bytes are enough: reading more would not change the result of {@link #of}. */
  static boolean isConclusive(String head) {
    return head.length() == LENGTH
        || (head.contains("\n") && (head.length() >= 5 || !head.contains("\0")))
        || (head.length() >= 4 && startsAsJson(afterNuls(head)))
        || (head.length() >= 10 && of(head).isCompressed());
  }

  boolean isCompressed() {
    return this == GZIP || this == ZSTD || this == XZ || this == BZIP2;
  }

  @Nullable Charset charset() {
    return name().startsWith("UTF") ? Charset.forName(name().replace('_', '-')) : null;
  }

  private static String afterNuls(String head) {
    int start = 0;
    while (start < head.length() && head.charAt(start) == 0) {
      start++;
    }
    return head.substring(start);
  }

  private static boolean startsAsJson(String text) {
    return text.startsWith("{\"") || text.startsWith("[{") || text.startsWith("[\"");
  }

  private static boolean isUnprintable(String line) {
    int controls = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      controls += c < ' ' && "\7\b\t\13\f\r\33\36".indexOf(c) < 0 ? 1 : 0;
    }
    return line.indexOf(0) >= 0 || controls > 1 + line.length() / 32;
  }

  /** In a pattern, 0 stands for a zero byte and x for printable ASCII or white space. */
  private static boolean matches(String head, String pattern) {
    for (int i = 0; i < Math.min(head.length(), pattern.length()); i++) {
      char c = head.charAt(i);
      boolean text = c < 0x80 && (c >= ' ' || Character.isWhitespace(c));
      if (pattern.charAt(i) == '0' ? c != 0 : !text) {
        return false;
      }
    }
    // Two bytes are enough only for UTF-16, whose patterns repeat after two.
    return head.length() >= 4
        || (head.length() == 2 && pattern.startsWith(head.charAt(0) == 0 ? "0x0" : "x0x"));
  }
}
