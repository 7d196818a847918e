package jless.source.yaml;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A value as a YAML document of its own, in UTF-8.
 *
 * @param separator what must come between an earlier document and this one
 */
public record YamlPart(InputStream text, String separator) {
  /** A document that is some bytes, and then the rest if there is any. */
  static YamlPart of(byte[] head, @Nullable InputStream rest) {
    InputStream start = new ByteArrayInputStream(head);
    return new YamlPart(
        rest == null ? start : new SequenceInputStream(start, rest), separatorBefore(head));
  }

  /** What must come between an earlier document and YAML that starts with these bytes. */
  public static String separatorBefore(byte[] head) {
    for (int from = 0, end; from < head.length; from = end + 1) {
      end = LineKind.end(head, from);
      LineKind kind = LineKind.of(head, from, end);
      if (kind != LineKind.BLANK && kind != LineKind.COMMENT) {
        return kind == LineKind.DIRECTIVE ? "...\n" : kind == LineKind.START_MARKER ? "" : "---\n";
      }
    }
    return "";
  }
}
