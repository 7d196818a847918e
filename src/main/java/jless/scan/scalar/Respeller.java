package jless.scan.scalar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import jless.base.Utf8;
import jless.scan.page.Kind;
import jless.scan.page.PageBuffer;

/** Rewrites a page's own copy of its tokens, so that the layers above see only plain JSON. */
public final class Respeller {
  private Respeller() {}

  /** Removes whatever stands between the brackets of each empty container. */
  public static void closeUpEmptyContainers(PageBuffer page) {
    for (int row = 0; row < page.rows; row++) {
      Kind kind = page.kind(row);
      int start = page.start(row);
      if ((kind == Kind.EMPTY_OBJECT || kind == Kind.EMPTY_ARRAY) && page.end(row) > start + 2) {
        byte[] bytes = load(page);
        bytes[page.end(row) - 1] = ' ';
        bytes[start + 1] = (byte) (bytes[start] + 2);
        page.setSpan(row, page.keyStart(row), page.keyEnd(row), start, start + 2);
      }
    }
  }

  /** Puts keys and strings in double quotes, and all text in UTF-8. */
  public static void respell(PageBuffer page) {
    byte[] bytes = load(page);
    int[] sourceStarts = new int[page.rows];
    ByteArrayOutputStream out = new ByteArrayOutputStream(page.length() + page.length() / 4);
    for (int row = 0; row < page.rows; row++) {
      sourceStarts[row] = page.keyStart(row);
      int keyStart = out.size();
      copy(
          bytes,
          page.keyStart(row),
          page.keyEnd(row),
          page.hasKey(row) && page.depth(row) > 0,
          out);
      int start = out.size();
      int whole = page.kind(row).isText() ? lastWholeCharacterEnd(page, row) : page.end(row);
      copy(bytes, page.start(row), whole, page.kind(row) == Kind.STRING, out);
      out.write(bytes, whole, page.end(row) - whole);
      page.setSpan(row, keyStart, start, start, out.size());
      out.write(' '); // This keeps an empty row from sharing its position with the next.
    }
    page.bytes = out.toByteArray();
    page.resident = page.bytes.length;

    page.sourceStarts = sourceStarts;
  }

  /**
   * The end of a text row, less a UTF-8 sequence that the end of the input cuts short. Such a
   * sequence must not be read as Windows-1252.
   */
  private static int lastWholeCharacterEnd(PageBuffer page, int row) {
    byte[] bytes = page.bytes();
    int end = page.end(row);
    int lead = end - 1;
    while (lead > Math.max(page.start(row), end - 4) && Utf8.isContinuation(bytes[lead])) {
      lead--;
    }
    boolean last = lead >= page.start(row) && page.entry.offset() + end == page.store.size();
    return last && lead + Utf8.announcedLength(bytes[lead] & 0xFF) > end ? lead : end;
  }

  private static void copy(
      byte[] bytes, int from, int to, boolean string, ByteArrayOutputStream out) {
    if (!string) {
      for (int p = from; p < to; ) {
        p += copyCharacter(bytes, p, to, out);
      }
      return;
    }
    int quotes = bytes[from] == '"' || bytes[from] == '\'' ? 1 : 0;
    out.write('"');
    for (int p = from + quotes; p < to - quotes; ) {
      if (bytes[p] == '"' || (bytes[p] == '\\' && bytes[++p] != '\'')) {
        out.write('\\');
      }
      p += copyCharacter(bytes, p, to - quotes, out);
    }
    out.write('"');
  }

  private static int copyCharacter(byte[] bytes, int at, int to, ByteArrayOutputStream out) {
    int length = Utf8.length(bytes, at, to);
    if (length == 1 && bytes[at] < 0) {
      out.writeBytes(Character.toString(Utf8.codePoint(bytes, at, 1)).getBytes(UTF_8));
    } else {
      out.write(bytes, at, length);
    }
    return length;
  }

  /** Brings all of the page's bytes into its own buffer, where they can be changed. */
  private static byte[] load(PageBuffer page) {
    if (!page.isResident()) {
      page.bytes = page.bytes();
      page.resident = page.bytes.length;
      page.loaded = null;
    }
    return page.bytes;
  }
}
