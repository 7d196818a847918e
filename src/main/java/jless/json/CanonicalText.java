package jless.json;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jless.document.PageReader;
import jless.document.PageTable;
import jless.json.SearchWindows.Cut;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;

/** The canonical text of one window, a char for each character, and where each is from. */
public final class CanonicalText {
  /** Where the chars go, and which char stands for a character beyond ASCII. */
  public interface Symbols {
    /** The array to write to, with room for this many chars and what it held before. */
    char[] reserve(int capacity);

    char symbol(int codePoint);
  }

  /** The characters from {@code start} on are from this page. */
  private record Slice(int start, int number, Page page) {}

  private final Symbols target;
  private final PageReader reader;
  private final List<Slice> slices = new ArrayList<>();
  private final List<PageBuffer> blanks = new ArrayList<>();
  private char[] symbols = {};

  /** For each character, its position in its page; inverted for punctuation that follows that. */
  private int[] origins = {};

  private int length;
  private int ownStart;
  private int ownEnd;
  private boolean reachedTail;

  public CanonicalText(Symbols target, PageReader reader) {
    this.target = target;
    this.reader = reader;
  }

  /**
   * Makes the window's text, with one character before it if need be, and {@code overlap} after.
   */
  public int load(PageTable table, Cut from, Cut to, boolean looksBehind, int overlap) {
    slices.clear();
    length = 0;
    reachedTail = false;
    if (looksBehind) {
      addTextBefore(table, from);
    }
    ownStart = length;
    for (int number = from.page();
        number < to.page() || (number == to.page() && to.position() > 0);
        number++) {
      Page page = read(table, number);
      int start = number == from.page() ? aligned(page, from.position()) : 0;
      add(
          page,
          start,
          number == to.page() ? aligned(page, to.position()) : page.length(),
          number < to.page());
    }
    ownEnd = length;
    for (int number = to.page(); number < table.pages() && length - ownEnd <= overlap; number++) {
      Page page = read(table, number);
      int start = number == to.page() ? aligned(page, to.position()) : 0;
      while (length - ownEnd <= overlap) {
        int end = aligned(page, (int) Math.min(page.length(), start + overlap + 64L));
        add(page, start, end, end == page.length());
        if (end == page.length()) {
          break;
        }
        start = end;
      }
    }
    return length;
  }

  /** Adds the last few characters before a cut, if there are any. */
  private void addTextBefore(PageTable table, Cut cut) {
    for (int number = cut.position() > 0 ? cut.page() : cut.page() - 1;
        number >= 0 && length == 0;
        number--) {
      Page page = read(table, number);
      int end = number == cut.page() ? aligned(page, cut.position()) : page.length();
      for (long reach = 32; length == 0 && reach < 32L * end + 64; reach *= 32) {
        add(page, aligned(page, (int) Math.max(0, end - reach)), end, number < cut.page());
      }
    }
  }

  public int ownStart() {
    return ownStart;
  }

  public int ownEnd() {
    return ownEnd;
  }

  /** Whether the text took in the last page, which may yet change. */
  public boolean reachedTail() {
    return reachedTail;
  }

  /** The number of the page that a character's row is in; see {@link #position}. */
  public int pageNumber(int index) {
    return slice(index).number();
  }

  private Page page(int index) {
    return slice(index).page();
  }

  /** The character's position in its page; negative for punctuation that the rendering adds. */
  public int origin(int index) {
    return origins[index];
  }

  /** The character's row within its page; -1 for a separator that follows the page before. */
  private int row(int index) {
    int origin = origins[index];
    return page(index).rowAt(origin >= 0 ? origin : ~origin - 1);
  }

  public TextPosition position(PageTable table, int index) {
    Page page = page(index);
    int row = row(index);
    long number = table.firstRow(pageNumber(index)) + row;
    int origin = origins[index];
    if (origin >= 0) {
      return new TextPosition(number, origin - page.keyStart(row), 0);
    }
    int gap = index > 0 && origins[index - 1] == origin ? 2 : 1;
    boolean afterKey = row >= 0 && ~origin <= page.start(row) && page.hasKey(row);
    return new TextPosition(
        number, afterKey ? ~origin - 1 - page.keyStart(row) : TextPosition.ROW_END, gap);
  }

  private Slice slice(int index) {
    int i = slices.size() - 1;
    while (slices.get(i).start() > index) {
      i--;
    }
    return slices.get(i);
  }

  private Page read(PageTable table, int number) {
    if (slices.size() == blanks.size()) {
      blanks.add(reader.blank());
    }
    Page page = reader.read(table, number, blanks.get(slices.size()));
    slices.add(new Slice(length, number, page));
    reachedTail |= number == table.pages() - 1;
    return page;
  }

  /** The start of the character at a position, if that is inside a key or token. */
  private static int aligned(Page page, int position) {
    int row = page.rowAt(position);
    if (row < 0 || position >= page.length()) {
      return Math.clamp(position, 0, page.length());
    }
    int floor = position >= page.start(row) ? page.start(row) : page.keyStart(row);
    return new Text(page, floor, page.length(), !page.kind(row).isText()).characterStart(position);
  }

  /** Adds what lies in {@code [from, to)}, and with {@code toEnd} any empty rows at {@code to}. */
  private void add(Page page, int from, int to, boolean toEnd) {
    byte[] bytes = page.isResident() ? page.bytes() : page.copy(from, to);
    int shift = page.isResident() ? 0 : from;
    int first = Math.max(0, page.rowAt(from - 1));
    reserve(length + (to - from) + 4 * (page.rows() - first));
    for (int row = first; row < page.rows() && (toEnd || page.keyStart(row) < to); row++) {
      Kind kind = page.kind(row);
      int keyStart = page.keyStart(row);
      int keyEnd = page.keyEnd(row);
      if (keyStart >= from && !page.isMissing(row)) {
        Previous previous = row == 0 ? page.entry().previous() : Previous.of(page.kind(row - 1));
        String separator = Layout.separator(previous, kind, page.depth(row), keyStart < keyEnd);
        punctuate(
            separator, row == 0 ? 0 : Math.max(page.end(row - 1), page.keyStart(row - 1) + 1));
      }
      if (keyStart < keyEnd) {
        copy(bytes, shift, Math.max(keyStart, from), Math.min(keyEnd, to), page.depth(row) > 0);
        if (keyEnd > from && keyEnd <= to) {
          punctuate(Layout.afterKey(page.depth(row)), keyEnd);
        }
      }
      copy(
          bytes,
          shift,
          Math.max(page.start(row), from),
          Math.min(page.end(row), to),
          kind == Kind.STRING);
    }
  }

  private void reserve(int capacity) {
    symbols = target.reserve(capacity);
    if (origins.length < capacity) {
      origins = Arrays.copyOf(origins, symbols.length);
    }
  }

  private void punctuate(String punctuation, int after) {
    for (int i = 0; i < punctuation.length(); i++) {
      put(punctuation.charAt(i), ~after);
    }
  }

  private void put(char symbol, int origin) {
    symbols[length] = symbol;
    origins[length++] = origin;
  }

  private void copy(byte[] bytes, int shift, int from, int to, boolean escapes) {
    char[] out = symbols;
    int[] where = origins;
    int count = length;
    for (int position = from; position < to; ) {
      int i = position - shift;
      if (bytes[i] >= 0 && (bytes[i] != '\\' || !escapes)) {
        out[count] = (char) bytes[i];
        where[count++] = position++;
        continue;
      }
      int size = JsonString.length(bytes, i, to - shift);
      int c = JsonString.shownCodePoint(bytes, i, size);
      if (c != JsonString.AS_WRITTEN) {
        out[count] = target.symbol(c);
        where[count++] = position;
      } else {
        for (int part = 0; part < size; part++) {
          out[count] = (char) bytes[i + part];
          where[count++] = position + part;
        }
      }
      position += size;
    }
    length = count;
  }
}
