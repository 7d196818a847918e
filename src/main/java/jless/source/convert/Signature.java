package jless.source.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The format of an input, as detected from its first bytes. */
public enum Signature {
  GZIP,
  ZSTD,
  UTF_32BE,
  UTF_32LE,
  UTF_16BE,
  UTF_16LE,
  BINARY,
  /** Text whose first line is found only in YAML. */
  YAML,
  TEXT;

  /** The largest number of bytes that {@link #of} needs. */
  public static final int LENGTH = 256;

  private static final List<String> YAML_PREFIXES = List.of("%YAML ", "apiVersion: ");
  private static final List<String> BINARY_PREFIXES =
      List.of("%PDF-", "\211PNG", "PK\3\4", "\177ELF", "\377\330\377", "GIF8", "\3757zXZ");

  /** Looks only at the first line, so that a slow pipe's first record is not held back. */
  public static Signature of(byte[] head) {
    String text = new String(head, ISO_8859_1);
    if (text.startsWith("\37\u008b")) {
      return GZIP;
    }
    if (text.startsWith("(\u00b5/\u00fd") || text.startsWith("*M\30", 1)) {
      return ZSTD;
    }
    if (text.startsWith("\0\0\u00fe\u00ff") || matchesPattern(head, "000x")) {
      return UTF_32BE;
    }
    if (text.startsWith("\u00ff\u00fe\0\0") || matchesPattern(head, "x000")) {
      return UTF_32LE;
    }
    if (text.startsWith("\u00fe\u00ff")
        || matchesPattern(head, "0x0x")
        || text.startsWith("\0\"")) {
      return UTF_16BE;
    }
    if (text.startsWith("\u00ff\u00fe")
        || matchesPattern(head, "x0x0")
        || text.startsWith("\"\0")) {
      return UTF_16LE;
    }
    int lineEnd = text.indexOf('\n');
    String line = lineEnd < 0 ? text : text.substring(0, lineEnd);
    if (startsWithAny(line, BINARY_PREFIXES) || (isUnprintable(line) && !startsAsJson(line))) {
      return BINARY;
    }
    return startsWithAny(line, YAML_PREFIXES) ? YAML : TEXT;
  }

  /** Whether these bytes are enough: reading more would not change the result of {@link #of}. */
  static boolean isConclusive(byte[] head, int length) {
    String text = new String(head, 0, length, ISO_8859_1);
    return length == LENGTH
        || (text.contains("\n") && (length >= 4 || !text.contains("\0")))
        || (length >= 4 && startsAsJson(text));
  }

  @Nullable Charset charset() {
    return name().startsWith("UTF") ? Charset.forName(name().replace('_', '-')) : null;
  }

  private static boolean startsAsJson(String text) {
    return text.startsWith("{\"") || text.startsWith("[{") || text.startsWith("[\"");
  }

  private static boolean startsWithAny(String text, List<String> prefixes) {
    for (String prefix : prefixes) {
      if (text.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isUnprintable(String line) {
    int controls = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      controls += c < ' ' && "\7\b\t\f\r\33\36".indexOf(c) < 0 ? 1 : 0;
    }
    return line.indexOf(0) >= 0 || controls > 1 + line.length() / 32;
  }

  /**
   * In a pattern, 0 stands for a zero byte and x for a printable ASCII character or white space.
   */
  private static boolean matchesPattern(byte[] head, String pattern) {
    for (int i = 0; i < Math.min(head.length, pattern.length()); i++) {
      boolean text = head[i] >= ' ' || Character.isWhitespace(head[i]);
      if (pattern.charAt(i) == '0' ? head[i] != 0 : !text) {
        return false;
      }
    }
    // Two bytes are enough only for UTF-16, whose patterns repeat after two.
    return head.length >= 4 || (head.length == 2 && pattern.endsWith(pattern.substring(0, 2)));
  }
}
