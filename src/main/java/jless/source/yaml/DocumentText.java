package jless.source.yaml;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import jless.base.Location;
import jless.base.Utf8;
import jless.base.Words;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * A document's characters for the parser: UTF-8, with invalid bytes read as Windows-1252. The bytes
 * are kept until they are released, so that a broken document can be shown as text.
 *
 * <p>A cursor moves forward through the kept bytes. It turns the parser's positions, which count
 * code points, into positions in the bytes.
 */
final class DocumentText extends Reader {
  private final DocumentStart start;

  /** Inherited directives, which the parser reads before the document's own text. */
  private final String prefix;

  private final int prefixLines;
  private @Nullable InputStream rest;
  private byte[] bytes;
  private int length;
  private long dropped;

  // What the parser has been given.
  private int prefixRead;
  private int decoded;
  private int placeholderEnd;
  private boolean hasPlaceholders;
  private boolean hasSeparatorEscapes;
  private long escapedOffset = -1;

  // The cursor. Its index wraps round in a document of over 2 GiB, as the parser's does.
  private int cursor;
  private int index;
  private int lineStart;
  private long line;

  // The first byte that is still needed, and its line.
  private int kept;
  private long keptLine;

  DocumentText(YamlDocument document) {
    this.start = document.start();
    this.prefix = document.inheritsTags() ? start.tags() : "";
    this.prefixLines = prefix.isEmpty() ? 0 : (int) prefix.lines().count();
    this.rest = document.rest();
    this.bytes = document.head();
    this.length = bytes.length;
    this.decoded = LineKind.skipByteOrderMark(bytes, 0, length);
    this.cursor = decoded;
    this.lineStart = decoded;
    this.kept = decoded;
    this.index = prefix.length();
    this.line = start.line();
    this.keptLine = line;
  }

  @Override
  public int read(char[] into, int at, int room) throws IOException {
    int count = 0;
    while (prefixRead < prefix.length() && count < room) {
      into[at + count++] = prefix.charAt(prefixRead++);
    }
    while (rest != null && length - decoded < 4 * room + Placeholders.MAX_LENGTH) {
      fill();
    }
    // The last place is left for the second half of a surrogate pair.
    while (count < room - 1 && decoded < length) {
      int c = bytes[decoded];
      if (c == '\\') {
        into[at + count++] = readBackslash();
        continue;
      }
      if (((c >= ' ' && c < '{') || c == '\n') && decoded >= placeholderEnd) {
        into[at + count++] = (char) c;
        decoded++;
        continue;
      }
      int size = Utf8.length(bytes, decoded, length);
      int codePoint = Utf8.codePoint(bytes, decoded, size);
      if (!StreamReader.isPrintable(codePoint)) {
        if (count > 0) {
          break; // The parser may find an earlier error in what comes before.
        }
        throw unprintable(codePoint);
      }
      if (c == '{' && decoded >= placeholderEnd) {
        placeholderEnd = Placeholders.end(bytes, decoded, length);
        hasPlaceholders |= placeholderEnd > decoded;
      }
      if (decoded < placeholderEnd) {
        codePoint = Placeholders.mask(codePoint);
      }
      count += Character.toChars(codePoint, into, at + count);
      decoded += size;
    }
    return count == 0 ? -1 : count;
  }

  private char readBackslash() {
    boolean escaped = dropped + decoded == escapedOffset;
    decoded++;
    if (escaped) {
      return '\\';
    }
    escapedOffset = dropped + decoded;
    boolean masks = decoded < length && SeparatorEscapes.isLetter(bytes[decoded]);
    hasSeparatorEscapes |= masks;
    return masks ? SeparatorEscapes.MASK : '\\';
  }

  private YamlError unprintable(int codePoint) {
    while (cursor < decoded) {
      step();
    }
    return new YamlError(
        new Location(line, Words.countCharacters(bytes, lineStart, cursor) + 1L),
        "YAML allows the character U+%04X only as an escape".formatted(codePoint));
  }

  /** A scalar from the parser, as the document means it. */
  String restore(ScalarEvent scalar) {
    return restore(scalar.getValue(), scalar.getScalarStyle() == ScalarStyle.DOUBLE_QUOTED);
  }

  String restore(String text, boolean doubleQuoted) {
    String plain = hasPlaceholders ? Placeholders.unmask(text) : text;
    return hasSeparatorEscapes ? SeparatorEscapes.unmask(plain, doubleQuoted) : plain;
  }

  Location locate(Mark mark) {
    return new Location(lineOf(mark), mark.getColumn() + 1L);
  }

  long lineOf(Mark mark) {
    return start.line() + Math.max(0, mark.getLine() - prefixLines);
  }

  /** Whether nothing but white space comes after a mark. */
  boolean isAtEnd(Mark mark) {
    advanceTo(mark);
    int p = cursor;
    while (p < length && bytes[p] >= 0 && bytes[p] <= ' ') {
      p++;
    }
    return p == length && rest == null;
  }

  /** The place of the last character before the cursor that is not white space. */
  Location lastContent() {
    int last = Math.max(kept, cursor - 1);
    long lastLine = line;
    for (; last > kept && bytes[last] >= 0 && bytes[last] <= ' '; last--) {
      boolean crlf = bytes[last] == '\r' && last + 1 < length && bytes[last + 1] == '\n';
      lastLine -= LineKind.isBreak(bytes[last]) && !crlf ? 1 : 0;
    }
    int first = last;
    while (first > kept && !LineKind.isBreak(bytes[first - 1])) {
      first--;
    }
    return new Location(lastLine, Words.countCharacters(bytes, first, Math.min(length, last + 1)));
  }

  /**
   * Says that the text before a mark's line, or before the mark in a long line, may be dropped.
   * That starts only beyond the size at which every document is streamed, so that what is kept does
   * not depend on how the input arrived.
   */
  void release(Mark mark) {
    advanceTo(mark);
    if (offset() - start.offset() > 2L * DocumentSplitter.MAX_BUFFERED) {
      kept = cursor - lineStart > 1 << 16 ? cursor : Math.max(kept, lineStart);
      keptLine = line;
    }
  }

  void advanceTo(Mark mark) {
    while (isBefore(mark)) {
      step();
    }
  }

  boolean isBefore(Mark mark) {
    return mark.getIndex() - index > 0 && cursor < length;
  }

  /** The byte at the cursor, or -1. */
  int peek() {
    return cursor < length ? bytes[cursor] & 0xFF : -1;
  }

  /** The cursor's offset in the YAML. */
  long offset() {
    return start.offset() + dropped + cursor;
  }

  long line() {
    return line;
  }

  /** The number of bytes before the cursor in its line. */
  int column() {
    return cursor - lineStart;
  }

  /** Moves the cursor to the end of its line, and returns the text that it passed. */
  String takeRestOfLine() {
    StringBuilder taken = new StringBuilder();
    while (cursor < length && !LineKind.isBreak(bytes[cursor])) {
      taken.appendCodePoint(Utf8.codePoint(bytes, cursor, Utf8.length(bytes, cursor, length)));
      step();
    }
    return taken.toString().stripTrailing();
  }

  /** Moves the cursor past one character. */
  void step() {
    int c = bytes[cursor];
    cursor += c >= 0 ? 1 : Utf8.length(bytes, cursor, length);
    index++;
    if (c == '\n' || (c == '\r' && (cursor == length || bytes[cursor] != '\n'))) {
      line++;
      lineStart = cursor;
    }
  }

  /** The line that {@link #unreleased} starts in. */
  long firstUnreleasedLine() {
    return keptLine;
  }

  /** All of the document that has not been released. Nothing else may be used after this. */
  InputStream unreleased() {
    InputStream buffered = new ByteArrayInputStream(bytes, kept, length - kept);
    return rest == null ? buffered : new SequenceInputStream(buffered, rest);
  }

  private void fill() throws IOException {
    if (length == bytes.length) {
      byte[] old = bytes;
      bytes = kept > length / 2 ? old : new byte[Math.addExact(length, length / 2)];
      System.arraycopy(old, kept, bytes, 0, length - kept);
      dropped += kept;
      length -= kept;
      decoded -= kept;
      cursor -= kept;
      placeholderEnd = Math.max(0, placeholderEnd - kept);
      lineStart = Math.max(0, lineStart - kept);
      kept = 0;
    }
    int count = requireNonNull(rest).read(bytes, length, bytes.length - length);
    length += Math.max(count, 0);
    if (count < 0) {
      rest = null;
    }
  }

  @Override
  public void close() {}
}
