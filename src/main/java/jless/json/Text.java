package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import jless.base.Utf8;
import jless.format.Characters;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Out;
import jless.scan.page.Page;

/**
 * A key, a token or a text line as it is written, at positions {@code [from, to)}. However long it
 * is, only the part that is asked for is read.
 */
public final class Text {
  private static final int PIECE = 1 << 16;

  /** Enough for a cell of joined emoji, each written as a pair of escapes. */
  private static final int BYTES_PER_CELL = 36;

  private final Page page;
  private final int from;
  private final int to;

  /** Whether it is a JSON string, in which a backslash starts an escape. */
  private final boolean escaped;

  public Text(Page page, int from, int to, boolean escaped) {
    this.page = page;
    this.from = from;
    this.to = to;
    this.escaped = escaped;
  }

  /** The array that its positions refer to, which is read in whole if need be. */
  public byte[] bytes() {
    return page.bytes();
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  public int length() {
    return to - from;
  }

  /** The part between two positions that start characters. */
  public Text slice(int start, int end) {
    return new Text(page, start, end, escaped);
  }

  /** A key or string without its quotes; any other text as it is. */
  public Text inner() {
    return escaped ? slice(from + 1, to - 1) : this;
  }

  /** As many whole characters from its start as take up to so many bytes. */
  public Text head(int bytes) {
    return length() <= bytes ? this : slice(from, characterStart(from + bytes));
  }

  /** Whether {@link #bytes} costs nothing, as it does unless a very long token is close by. */
  public boolean isInMemory() {
    return page.isResident();
  }

  /** Whether it is a quoted key that data mode shows without its quotes. */
  public boolean isBareKey() {
    return escaped
        && (page.isResident()
            ? Characters.isBareKey(page.bytes(), from + 1, to - 1)
            : length() <= PIECE
                && Characters.isBareKey(page.copy(from + 1, to - 1), 0, length() - 2));
  }

  /** The text as written. */
  @Override
  public String toString() {
    return new String(page.copy(from, to), UTF_8);
  }

  public byte[] toByteArray() {
    return page.copy(from, to);
  }

  public boolean isWrittenAs(byte[] bytes) {
    return length() == bytes.length
        && (page.isResident()
            ? Arrays.equals(page.bytes(), from, to, bytes, 0, bytes.length)
            : Arrays.equals(page.copy(from, to), bytes));
  }

  /** What it stands for, with any escapes resolved. */
  public String decoded() {
    return escaped ? JsonString.decode(page.copy(from, to), 0, length()) : toString();
  }

  /** Writes it as it is written. */
  public Out write(Out out) {
    return page.isResident() ? out.text(page.bytes(), from, to) : inPieces(out, Out::text);
  }

  /** Writes what it stands for. */
  public Out writeDecoded(Out out) {
    return escaped ? inPieces(out, JsonString::writeDecoded) : write(out);
  }

  /** Writes it as the screen shows it and as patterns see it. */
  public Out writeShown(Out out) {
    return escaped ? inPieces(out, JsonString::writeShown) : write(out);
  }

  /** Writes {@code bytes[from..to)}. */
  public interface PieceWriter {
    Out write(Out out, byte[] bytes, int from, int to);
  }

  /** Gives a writer its bytes, in pieces of whole characters unless all are in memory. */
  public Out inPieces(Out out, PieceWriter writer) {
    if (page.isResident()) {
      return writer.write(out, page.bytes(), from, to);
    }
    for (int done = from; done < to; ) {
      int end = slice(done, to).head(PIECE).to;
      writer.write(out, page.copy(done, end), 0, end - done);
      done = end;
    }
    return out;
  }

  /** Its glyphs, until they are more than {@code cells} wide. An escape such as \t is two. */
  public List<Glyph> glyphs(int cells) {
    return glyphs(cells, false);
  }

  /**
   * The same for wrapped text, in which each escape is one glyph: a line break, a tab, a quote or a
   * backslash stands for itself.
   */
  public List<Glyph> wrappedGlyphs(int cells) {
    return glyphs(cells, true);
  }

  /** Its last glyphs: more than {@code cells} wide, unless they are all that it has. */
  public List<Glyph> lastGlyphs(int cells) {
    int start = characterStart((int) Math.max(from, to - (cells + 2L) * BYTES_PER_CELL));
    return slice(start, to).glyphs(Integer.MAX_VALUE);
  }

  private List<Glyph> glyphs(int cells, boolean wrapped) {
    byte[] bytes = page.copy(from, (int) Math.min(to, from + (cells + 2L) * BYTES_PER_CELL));
    Glyphs glyphs = new Glyphs();
    for (int i = 0, length; i < bytes.length && glyphs.width() <= cells; i += length) {
      length = length(bytes, i);
      if (wrapped && bytes[i] == '\n') {
        glyphs.add("", from + i, from + i + 1); // A log line has its stack trace under it.
        continue;
      }
      int c =
          escaped ? JsonString.shownCodePoint(bytes, i, length) : Utf8.codePoint(bytes, i, length);
      if (c != JsonString.AS_WRITTEN) {
        glyphs.add(c, from + i, from + i + length);
        continue;
      }
      String written = Characters.safe(new String(bytes, i, length, UTF_8));
      int split = !wrapped && written.length() == 2 ? 1 : 0;
      if (split > 0) {
        glyphs.add("\\", from + i, from + i + 1);
      }
      String shown =
          wrapped
              ? wrappedForm(JsonString.codePoint(bytes, i, length), written)
              : written.substring(split);
      glyphs.add(shown, from + i + split, from + i + length);
    }
    return glyphs.list();
  }

  private static String wrappedForm(int codePoint, String escape) {
    return switch (codePoint) {
      case '\n' -> "";
      case '\t' -> "    ";
      case '"', '\\' -> Character.toString(codePoint);
      default -> escape;
    };
  }

  private int length(byte[] bytes, int index) {
    return escaped
        ? JsonString.length(bytes, index, bytes.length)
        : Utf8.length(bytes, index, bytes.length);
  }

  /** The start of the character that holds a position. It looks back only as far as it must. */
  public int characterStart(int position) {
    for (long reach = 4L * JsonString.LONGEST_CHARACTER; ; reach *= 8) {
      int base = (int) Math.max(from, position - reach);
      byte[] bytes = page.copy(base, Math.min(to, position + JsonString.LONGEST_CHARACTER));
      int start =
          base == from ? 0 : sureStart(bytes, position - base - JsonString.LONGEST_CHARACTER);
      if (start >= 0) {
        while (start < bytes.length && start + length(bytes, start) <= position - base) {
          start += length(bytes, start);
        }
        return base + start;
      }
    }
  }

  /** An index up to {@code limit} that starts a character or its second surrogate, or -1. */
  private int sureStart(byte[] bytes, int limit) {
    int plainRun = 0;
    for (int i = 0; i <= limit; i++) {
      boolean backslash = escaped && bytes[i] == '\\';
      if ((backslash && plainRun > 0) || (plainRun >= 6 && !Utf8.isContinuation(bytes[i]))) {
        return i;
      }
      plainRun = backslash ? 0 : plainRun + 1;
    }
    return -1;
  }
}
