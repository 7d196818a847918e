package jless.scan.scalar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import jless.base.Utf8;
import jless.scan.page.Comment;
import jless.scan.page.Kind;
import jless.scan.page.PageBuffer;

/** Rewrites a page's own copy of its tokens, so that the layers above see only plain JSON. */
final class Respeller {
  private final Gaps gaps;
  private byte[] bytes = {};
  private ByteArrayOutputStream out = new ByteArrayOutputStream(0);

  /** {@code gaps} must still be reading the page when that is respelled. */
  Respeller(Gaps gaps) {
    this.gaps = gaps;
  }

  /** Removes whatever stands between the brackets of each empty container. */
  static void closeUpEmptyContainers(PageBuffer page) {
    for (int row = 0; row < page.rows; row++) {
      Kind kind = page.kind(row);
      int start = page.start(row);
      if ((kind == Kind.EMPTY_OBJECT || kind == Kind.EMPTY_ARRAY) && page.end(row) > start + 2) {
        byte[] all = load(page);
        page.keepSourceSpans();
        all[page.end(row) - 1] = ' ';
        all[start + 1] = (byte) (all[start] + 2);
        page.setSpan(row, page.keyStart(row), page.keyEnd(row), start, start + 2);
      }
    }
  }

  /**
   * Spells every key and token but the numbers as JSON does, and puts all text in UTF-8. The
   * comments are put between the rows, in the order in which they are shown.
   */
  void respell(PageBuffer page, List<CommentFinder.FoundComment> found) {
    List<Comment> comments = new ArrayList<>(found.size());
    bytes = load(page);
    out = new ByteArrayOutputStream(page.length() + page.length() / 4);
    page.keepSourceSpans();
    for (int row = 0; row < page.rows; row++) {
      writeCommentsBefore(row, found, comments);

      int keyStart = out.size();
      if (page.hasKey(row) && page.depth(row) > 0) {
        key(page.keyStart(row), page.keyEnd(row));
      } else {
        text(page.keyStart(row), page.keyEnd(row));
      }
      int start = out.size();
      token(page, row);
      page.setSpan(row, keyStart, start, start, out.size());
      out.write(' '); // This keeps an empty row from sharing its position with the next.
    }
    writeCommentsBefore(page.rows, found, comments);
    page.comments = comments;
    page.bytes = out.toByteArray();
    page.resident = page.bytes.length;

    bytes = new byte[0];
    out = new ByteArrayOutputStream(0);
  }

  /** Writes the comments that come before a row and are not yet among those written. */
  private void writeCommentsBefore(
      int row, List<CommentFinder.FoundComment> found, List<Comment> written) {
    while (written.size() < found.size()) {
      CommentFinder.FoundComment next = found.get(written.size());
      if (next.row() > row || (next.row() == row && next.place() != Comment.Place.ABOVE)) {
        return;
      }
      int from = out.size();
      write(next.text());
      written.add(new Comment(next.row(), next.place(), from, out.size(), next.target()));
      out.write('\n');
    }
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

  private void key(int from, int to) {
    if (!isQuote(to - 1)) {
      string(from, to, false);
    } else {
      int quote = isQuote(from) ? from : from + 1;
      string(quote + 1, to - 1, bytes[quote] == '"');
    }
  }

  private void token(PageBuffer page, int row) {
    int from = page.start(row);
    int to = page.end(row);
    switch (page.kind(row)) {
      case ARRAY -> write("[");
      case ARRAY_END -> write(from == to ? "" : "]");
      case EMPTY_ARRAY -> write("[]");
      case TRUE -> write("true");
      case FALSE -> write("false");
      case NULL -> write("null");
      case OBJECT, OBJECT_END, EMPTY_OBJECT, NUMBER -> out.write(bytes, from, to - from);
      case STRING -> {
        if (isQuote(from)) {
          string(from + 1, to - 1, bytes[from] == '"');
        } else {
          quoteCall(from, to);
        }
      }
      case TEXT, TEXT_PIECE -> {
        boolean endsInput = page.entry.offset() + to == page.store.size();
        int whole = endsInput ? lastWholeCharacterEnd(from, to) : to;
        text(from, whole);
        out.write(bytes, whole, to - whole);
      }
    }
  }

  /**
   * The end of a text, less a UTF-8 sequence that is cut short. That must not be read as
   * Windows-1252.
   */
  private int lastWholeCharacterEnd(int from, int to) {
    int lead = to - 1;
    while (lead > Math.max(from, to - 4) && Utf8.isContinuation(bytes[lead])) {
      lead--;
    }
    return lead >= from && lead + Utf8.announcedLength(bytes[lead] & 0xFF) > to ? lead : to;
  }

  private void text(int from, int to) {
    for (int p = from; p < to; ) {
      p = copyCharacter(p, to);
    }
  }

  /** Writes the text of a call such as {@code Timestamp(1, 2)} as a string. */
  private void quoteCall(int from, int to) {
    out.write('"');
    for (int p = from; p < to; ) {
      p = stringCharacter(p, to);
    }
    out.write('"');
  }

  /** Writes the content of a lenient string or key in double quotes. */
  private void string(int from, int to, boolean doubleQuoted) {
    out.write('"');
    for (int p = from; p < to; ) {
      int colorEnd = bytes[p] == Gaps.ESCAPE ? gaps.color(p) : p;
      p =
          colorEnd > p
              ? colorEnd
              : bytes[p] == '\\' ? escape(p, to, doubleQuoted) : stringCharacter(p, to);
    }
    out.write('"');
  }

  /** Writes the JSON for the escape at {@code backslash}, and returns its end. */
  private int escape(int backslash, int to, boolean doubleQuoted) {
    int letter = backslash + 1;
    int c = bytes[letter];
    if (c == 'u' || Tokens.isSimpleEscape(c)) {
      out.write(bytes, backslash, 2);
      return letter + 1;
    }
    if (c == 'x') {
      return hexEscape(backslash, to, doubleQuoted);
    }
    int codePoint = c == 'U' ? hex(letter + 1, 8, to) : -1;
    if (Character.isValidCodePoint(codePoint)) {
      writeEscaped(codePoint);
      return letter + 9;
    }
    if (c == 'v' || c == '0') {
      writeEscaped(c == 'v' ? 0x0B : 0);
      return letter + 1;
    }
    // A backslash at the end of a line joins it to the next.
    if (c == '\n' || c == '\r') {
      return c == '\r' && bytes[letter + 1] == '\n' ? letter + 2 : letter + 1;
    }
    return gaps.isUnicodeLineEnd(letter) ? letter + 3 : stringCharacter(letter, to);
  }

  /**
   * In JSON5 and Python an {@code x} escape is a code point, but nginx writes one for each byte of
   * UTF-8. So in double quotes, escapes that make up a UTF-8 character are read as that.
   */
  private int hexEscape(int backslash, int to, boolean doubleQuoted) {
    int first = hex(backslash + 2, 2, to);
    byte[] sequence = new byte[doubleQuoted ? Utf8.announcedLength(first) : 1];
    for (int i = 0; i < sequence.length; i++) {
      int at = backslash + 4 * i;
      boolean isEscape = at + 1 < to && bytes[at] == '\\' && bytes[at + 1] == 'x';
      sequence[i] = (byte) (isEscape ? hex(at + 2, 2, to) : 0);
    }
    int length = Utf8.length(sequence, 0, sequence.length);
    if (length > 1 && Utf8.codePoint(sequence, 0, length) != 0xFFFD) {
      out.writeBytes(sequence);
      return backslash + 4 * length;
    }
    writeEscaped(first);
    return backslash + 4;
  }

  /** The value of so many hexadecimal digits, or a negative number if they are not there. */
  private int hex(int from, int digits, int to) {
    for (int p = from; p < from + digits; p++) {
      if (p >= to || !HexFormat.isHexDigit(bytes[p])) {
        return -1;
      }
    }
    return HexFormat.fromHexDigits(new String(bytes, from, digits, ISO_8859_1));
  }

  /** Writes the character at the position as part of a string, and returns its end. */
  private int stringCharacter(int at, int to) {
    int c = bytes[at];
    if (c == '"' || c == '\\' || (c >= 0 && c < ' ')) {
      writeEscaped(c);
      return at + 1;
    }
    return copyCharacter(at, to);
  }

  /** Writes a character of a string, as an escape if JSON needs one or it would not be visible. */
  private void writeEscaped(int codePoint) {
    int shortForm = "\"\\\n\r\t".indexOf(codePoint);
    if (shortForm >= 0) {
      write("\\" + "\"\\nrt".charAt(shortForm));
    } else if (Character.isISOControl(codePoint)
        || Character.getType(codePoint) == Character.SURROGATE) {
      write("\\u" + HexFormat.of().toHexDigits((char) codePoint));
    } else {
      write(Character.toString(codePoint));
    }
  }

  private int copyCharacter(int at, int to) {
    int length = Utf8.length(bytes, at, to);
    if (length == 1 && bytes[at] < 0) {
      write(Character.toString(Utf8.codePoint(bytes, at, 1)));
    } else {
      out.write(bytes, at, length);
    }
    return at + length;
  }

  private void write(String text) {
    out.writeBytes(text.getBytes(UTF_8));
  }

  private boolean isQuote(int position) {
    return bytes[position] == '"' || bytes[position] == '\'';
  }
}
