package jless.source.yaml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the few things that the parser misreads into text with the same values and lines. */
final class ParserWorkarounds {
  /** A block scalar that is the whole document, and whose first line is not indented. */
  private static final Pattern UNINDENTED_SCALAR =
      Pattern.compile("(?:--- +)?(?:[!&]\\S* +){0,2}[|>][-+]? *(?:#.*)?[\r\n]+(?=[^ \r\n])");

  private static final Pattern CONTENT_LINE = Pattern.compile("(?md)^(?!\\.\\.\\.(?:\\s|\\z))");

  /** Unity's mark on an object that a prefab defines. It is not YAML. */
  private static final String STRIPPED = " stripped";

  private ParserWorkarounds() {}

  static YamlDocument apply(YamlDocument document) {
    if (document.rest() != null) {
      return document;
    }
    byte[] text = endLastLine(rewriteStart(document.head()));
    return new YamlDocument(
        document.start(), text, null, document.inheritsTags(), document.cutShort());
  }

  /** Looks at the lines up to the first one with content. */
  private static byte[] rewriteStart(byte[] text) {
    for (int from = 0, to; from < text.length; from = to + 1) {
      to = LineKind.end(text, from);
      LineKind kind = LineKind.of(text, from, to);
      if (kind == LineKind.END_MARKER) {
        return Arrays.copyOf(text, from); // The parser refuses an end with no document before it.
      }
      if (kind != LineKind.START_MARKER && kind != LineKind.CONTENT) {
        continue;
      }
      String line = new String(text, from, to - from, ISO_8859_1);
      if (line.startsWith("--- !u!") && line.endsWith(STRIPPED)) {
        // This moves the later text by a byte, which only costs its parts their layout.
        String all = new String(text, ISO_8859_1);
        int word = to - STRIPPED.length() + 1;
        return (all.substring(0, word) + "#" + all.substring(word)).getBytes(ISO_8859_1);
      }
      if (line.contains("|") || line.contains(">")) {
        return indentScalar(text, from);
      }
      if (kind == LineKind.CONTENT) {
        break;
      }
    }
    return text;
  }

  private static byte[] indentScalar(byte[] bytes, int from) {
    String text = new String(bytes, ISO_8859_1);
    Matcher header = UNINDENTED_SCALAR.matcher(text).region(from, text.length());
    if (!header.lookingAt()) {
      return bytes;
    }
    String content = CONTENT_LINE.matcher(text.substring(header.end())).replaceAll(" ");
    return (text.substring(0, header.end()) + content).getBytes(ISO_8859_1);
  }

  /**
   * The parser drops a last line of only spaces from a block scalar unless a line break ends it.
   */
  private static byte[] endLastLine(byte[] text) {
    int p = text.length;
    while (p > 0 && text[p - 1] == ' ') {
      p--;
    }
    if (p == text.length || p == 0 || !LineKind.isBreak(text[p - 1])) {
      return text;
    }
    byte[] ended = Arrays.copyOf(text, text.length + 1);
    ended[text.length] = '\n';
    return ended;
  }
}
