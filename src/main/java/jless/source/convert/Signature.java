package jless.source.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the first bytes of an input say about it. */
public enum Signature {
  GZIP,
  ZSTD,
  UTF_32BE,
  UTF_32LE,
  UTF_16BE,
  UTF_16LE,
  BINARY,
  /** Text that only YAML begins like. */
  YAML,
  TEXT;

  /** As many bytes as {@link #of} looks at. */
  public static final int LENGTH = 256;

  private static final List<String> YAML_OPENINGS = List.of("%YAML ", "apiVersion: ");
  private static final List<String> BINARY_OPENINGS =
      List.of(
          "%PDF-", "\u0089PNG", "PK\3\4", "\177ELF", "\u00ff\u00d8\u00ff", "GIF8", "\u00fd7zXZ");

  /** Only the first line counts, so that a pipe need not be waited on for more. */
  public static Signature of(byte[] head) {
    String text = new String(head, ISO_8859_1);
    if (text.startsWith("\37\u008b")) {
      return GZIP;
    }
    if (text.startsWith("(\u00b5/\u00fd") || text.startsWith("*M\30", 1)) {
      return ZSTD;
    }
    if (text.startsWith("\0\0\u00fe\u00ff") || hasShape(head, "000x")) {
      return UTF_32BE;
    }
    if (text.startsWith("\u00ff\u00fe\0\0") || hasShape(head, "x000")) {
      return UTF_32LE;
    }
    if (text.startsWith("\u00fe\u00ff") || hasShape(head, "0x0x") || text.startsWith("\0\"")) {
      return UTF_16BE;
    }
    if (text.startsWith("\u00ff\u00fe") || hasShape(head, "x0x0") || text.startsWith("\"\0")) {
      return UTF_16LE;
    }
    int lineEnd = text.indexOf('\n');
    String line = lineEnd < 0 ? text : text.substring(0, lineEnd);
    if (startsWithAny(line, BINARY_OPENINGS) || (isUnprintable(line) && !opensJson(line))) {
      return BINARY;
    }
    return startsWithAny(line, YAML_OPENINGS) ? YAML : TEXT;
  }

  /** Whether {@link #of} would say the same of any longer head. */
  static boolean isTelling(byte[] head, int length) {
    String text = new String(head, 0, length, ISO_8859_1);
    return length == LENGTH
        || (text.contains("\n") && (length >= 4 || !text.contains("\0")))
        || (length >= 4 && opensJson(text));
  }

  @Nullable Charset charset() {
    return name().startsWith("UTF") ? Charset.forName(name().replace('_', '-')) : null;
  }

  private static boolean opensJson(String text) {
    return text.startsWith("{\"") || text.startsWith("[{") || text.startsWith("[\"");
  }

  private static boolean startsWithAny(String text, List<String> openings) {
    for (String opening : openings) {
      if (text.startsWith(opening)) {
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

  /** In a shape, 0 stands for a zero byte and x for a printable ASCII character or white space. */
  private static boolean hasShape(byte[] head, String shape) {
    for (int i = 0; i < Math.min(head.length, shape.length()); i++) {
      boolean text = head[i] >= ' ' || Character.isWhitespace(head[i]);
      if (shape.charAt(i) == '0' ? head[i] != 0 : !text) {
        return false;
      }
    }
    return head.length >= 4
        || (head.length == 2
            && shape.charAt(1) != shape.charAt(2)
            && shape.charAt(0) != shape.charAt(1));
  }
}
