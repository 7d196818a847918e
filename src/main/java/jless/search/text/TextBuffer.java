package jless.search.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import jless.base.Utf8;
import jless.base.Words;
import jless.json.JsonString;
import jless.json.Text;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Comment;
import jless.scan.page.Kind;
import jless.scan.page.Page;

/**
 * Collects the rows of pages as UTF-8 text in one {@link TextForm}, with escapes as they are shown.
 * When it is <em>tracing</em>, it also notes where each byte comes from. For one thread.
 */
final class TextBuffer {
  /** Short pieces are copied as this many bytes, needed or not, which saves a call and a loop. */
  private static final int OVERRUN = 2 * Long.BYTES;

  /** The most bytes that punctuation adds to a row. */
  private static final int PUNCTUATION = 4;

  private static final Kind[] KINDS = Kind.values();
  private static final Previous[] PREVIOUS = Previous.values();

  private final TextForm form;

  /** The form's punctuation for each case, as {@link #pack} gives it. */
  private final int[] separators = new int[PREVIOUS.length * KINDS.length * 4];

  private final int[] afterKeys = new int[2];
  private final int[] previousOfKind = new int[KINDS.length];
  private byte[] text = {};
  private int[] origins = {};
  private int length;
  private boolean tracing;

  // The bytes being read, the index at which they end, and the page position of the first of them.
  private byte[] source = {};
  private int sourceEnd;
  private int shift;

  /** No escape that has to be resolved starts in the rest of the source before this index. */
  private int nextEscape;

  TextBuffer(TextForm form) {
    this.form = form;
    for (Kind kind : KINDS) {
      previousOfKind[kind.ordinal()] = Previous.of(kind).ordinal();
      for (Previous previous : PREVIOUS) {
        for (int bits = 0; bits < 4; bits++) {
          separators[separatorCase(previous.ordinal(), kind.ordinal(), bits / 2, bits % 2)] =
              pack(form.separator(previous, kind, bits / 2, bits % 2 == 1));
        }
      }
    }
    afterKeys[0] = pack(form.afterKey(0));
    afterKeys[1] = pack(form.afterKey(1));
  }

  private static int separatorCase(int previous, int kind, int nested, int keyed) {
    return (previous * KINDS.length + kind) * 4 + 2 * nested + keyed;
  }

  /** Up to two ASCII characters in the low bytes of an int, and their number above them. */
  private static int pack(String punctuation) {
    return (int) Words.first(punctuation.getBytes(UTF_8)) | punctuation.length() << 16;
  }

  void clear(boolean trace) {
    length = 0;
    tracing = trace;
  }

  byte[] text() {
    return text;
  }

  int length() {
    return length;
  }

  /**
   * A traced byte's position in its page. For punctuation it is the complement of where that goes.
   */
  int origin(int index) {
    return origins[index];
  }

  /** Adds what lies in {@code [from, to)}, and with {@code toEnd} any empty rows at {@code to}. */
  void add(Page page, int from, int to, boolean toEnd) {
    source = page.isResident() ? page.bytes() : page.copy(from, to);
    shift = page.isResident() ? 0 : from;
    nextEscape = page.escapes() != 0 ? -1 : Integer.MAX_VALUE;
    sourceEnd = to - shift;
    int first = Math.max(0, page.rowAt(from - 1));
    reserve(length + (to - from) + PUNCTUATION * (page.rows() - first) + OVERRUN);
    if (from == 0
        && toEnd
        && !tracing
        && form != TextForm.DATA
        && page.isResident()
        && page.comments().isEmpty()) {
      addWhole(page);
      return;
    }
    addComments(page, -1, false, from, to);
    for (int row = first; row < page.rows() && (toEnd || page.keyStart(row) < to); row++) {
      addPart(page, row, from, to);
    }
  }

  /** Does what {@link #addPart} would for every row, without its clipping and tracing. */
  private void addWhole(Page page) {
    int previous = page.entry().previous().ordinal();
    int end = length;
    for (int row = 0; row < page.rows(); row++) {
      int kind = page.kind(row).ordinal();
      int nested = Math.min(1, page.depth(row));
      int keyStart = page.keyStart(row);
      int keyEnd = page.keyEnd(row);
      int separator =
          separators[separatorCase(previous, kind, nested, Math.min(1, keyEnd - keyStart))];
      end = punctuate(end, page.isMissing(row) ? 0 : separator);
      if (keyStart < keyEnd) {
        end = punctuate(copy(end, keyStart, keyEnd, nested > 0), afterKeys[nested]);
      }
      end = copy(end, page.start(row), page.end(row), kind == Kind.STRING_CODE);
      previous = previousOfKind[kind];
    }
    length = end;
  }

  private void addPart(Page page, int row, int from, int to) {
    Kind kind = page.kind(row);
    int nested = Math.min(1, page.depth(row));
    int keyStart = page.keyStart(row);
    int keyEnd = page.keyEnd(row);
    if (keyStart >= from && !page.isMissing(row)) {
      Previous previous = row == 0 ? page.entry().previous() : Previous.of(page.kind(row - 1));
      addPunctuation(
          separators[
              separatorCase(previous.ordinal(), kind.ordinal(), nested, page.hasKey(row) ? 1 : 0)],
          row == 0 ? 0 : Math.max(page.end(row - 1), page.keyStart(row - 1) + 1));
    }
    addComments(page, row, true, from, to);
    if (keyStart < keyEnd) {
      boolean bare =
          form == TextForm.DATA && new Text(page, keyStart, keyEnd, nested > 0).isBareKey();
      int quotes = bare ? 1 : 0;
      addToken(Math.max(keyStart + quotes, from), Math.min(keyEnd - quotes, to), nested > 0);
      if (keyEnd > from && keyEnd <= to) {
        addPunctuation(afterKeys[nested], keyEnd);
      }
    }
    addToken(Math.max(page.start(row), from), Math.min(page.end(row), to), kind == Kind.STRING);
    addComments(page, row, false, from, to);
  }

  /** Adds the comments that are above a row, or else its others, each with its line feed. */
  private void addComments(Page page, int row, boolean above, int from, int to) {
    if (page.comments().isEmpty()) {
      return;
    }
    for (Comment comment : page.commentsOf(row)) {
      if ((comment.place() == Comment.Place.ABOVE) == above) {
        addToken(Math.max(comment.from(), from), Math.min(comment.to() + 1, to), false);
      }
    }
  }

  private void addPunctuation(int packed, int position) {
    int start = length;
    length = punctuate(start, packed);
    if (tracing) {
      Arrays.fill(origins, start, length, ~position);
    }
  }

  private void addToken(int from, int to, boolean isString) {
    if (from < to) {
      length = tracing ? copyShown(length, from, to, isString) : copy(length, from, to, isString);
    }
  }

  // Each of these writes at an index of the text, and returns the index after what it wrote.

  private int punctuate(int at, int packed) {
    text[at] = (byte) packed;
    text[at + 1] = (byte) (packed >> 8);
    return at + (packed >> 16);
  }

  private int copy(int at, int from, int to, boolean isString) {
    int start = from - shift;
    if (nextEscape < to - shift) {
      return copyNearEscape(at, from, to, isString);
    }
    if (to - from <= OVERRUN && start + OVERRUN <= source.length) {
      Words.set(text, at, Words.get(source, start));
      Words.set(text, at + Long.BYTES, Words.get(source, start + Long.BYTES));
    } else {
      System.arraycopy(source, start, text, at, to - from);
    }
    return at + to - from;
  }

  private int copyNearEscape(int at, int from, int to, boolean isString) {
    nextEscape = JsonString.nextEscape(source, to - shift, sourceEnd);
    return copyShown(at, from, to, isString);
  }

  private int copyShown(int at, int from, int to, boolean isString) {
    int end = at;
    for (int position = from; position < to; ) {
      int escape =
          isString ? JsonString.nextEscape(source, position - shift, to - shift) + shift : to;
      end = copyAsWritten(end, position, escape);
      if (escape == to) {
        break;
      }
      int size = JsonString.length(source, escape - shift, to - shift);
      int shown = JsonString.shownCodePoint(source, escape - shift, size);
      position = escape + size;
      end =
          shown == JsonString.AS_WRITTEN
              ? copyAsWritten(end, escape, position)
              : put(end, shown, escape);
    }
    return end;
  }

  private int copyAsWritten(int at, int from, int to) {
    System.arraycopy(source, from - shift, text, at, to - from);
    for (int i = 0; tracing && i < to - from; i++) {
      origins[at + i] = from + i;
    }
    return at + to - from;
  }

  private int put(int at, int codePoint, int origin) {
    int end = Utf8.encode(codePoint, text, at);
    if (tracing) {
      Arrays.fill(origins, at, end, origin);
    }
    return end;
  }

  private void reserve(int capacity) {
    if (text.length < capacity) {
      text = Arrays.copyOf(text, capacity + capacity / 2);
    }
    if (tracing && origins.length < capacity) {
      origins = Arrays.copyOf(origins, text.length);
    }
  }
}
