package jless.search.text;

import java.util.ArrayList;
import java.util.List;
import jless.base.Words;
import jless.document.PageReader;
import jless.document.PageTable;
import jless.json.Text;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.search.text.SearchWindows.Cut;

/**
 * The text that is searched in one window, in UTF-8. It has three parts: a little of what comes
 * before the window, the window's own text, and an overlap into the next. If it is loaded with
 * tracing, it can tell where in the document each byte is from. For one thread.
 */
public final class CanonicalText {
  /** The bytes of the text from {@code start} on are from this page. */
  private record Slice(int start, int number, Page page) {}

  private final PageReader reader;
  private final TextBuffer writer;
  private final List<Slice> slices = new ArrayList<>();
  private final List<PageBuffer> blanks = new ArrayList<>();
  private boolean tracing;
  private int ownStart;
  private int ownEnd;
  private boolean reachedTail;

  public CanonicalText(TextForm form, PageReader reader) {
    this.reader = reader;
    this.writer = new TextBuffer(form);
  }

  /**
   * Makes the text between two cuts.
   *
   * @param looksBehind whether it is to start with at least one character from before the window
   * @param overlap it goes on for more than this many characters, unless the document ends first
   */
  public void load(
      PageTable table, Cut from, Cut to, boolean looksBehind, int overlap, boolean trace) {
    tracing = trace;
    writer.clear(trace);
    slices.clear();
    reachedTail = false;
    if (looksBehind) {
      addTextBefore(table, from);
    }
    ownStart = length();
    int endPage = to.position() > 0 ? to.page() + 1 : to.page();
    for (int number = from.page(); number < endPage; number++) {
      Page page = read(table, number);
      int start = number == from.page() ? aligned(page, from.position()) : 0;
      int end = number == to.page() ? aligned(page, to.position()) : page.length();
      writer.add(page, start, end, number < to.page());
    }
    ownEnd = length();
    addTextAfter(table, to, overlap);
  }

  private void addTextBefore(PageTable table, Cut cut) {
    int number = cut.position() > 0 ? cut.page() : cut.page() - 1;
    for (; number >= 0 && length() == 0; number--) {
      Page page = read(table, number);
      int end = number == cut.page() ? aligned(page, cut.position()) : page.length();
      // White space gives no text, so it may have to reach further and further back.
      for (long reach = 32; length() == 0 && reach < 32L * end + 64; reach *= 32) {
        writer.add(page, aligned(page, (int) Math.max(0, end - reach)), end, number < cut.page());
      }
    }
  }

  private void addTextAfter(PageTable table, Cut cut, int overlap) {
    for (int number = cut.page(); number < table.pages() && overlap() <= overlap; number++) {
      Page page = read(table, number);
      int start = number == cut.page() ? aligned(page, cut.position()) : 0;
      do {
        int end = aligned(page, (int) Math.min(page.length(), start + overlap + 64L));
        writer.add(page, start, end, end == page.length());
        start = end;
      } while (start < page.length() && overlap() <= overlap);
    }
  }

  /** How many characters it has beyond the window's own. */
  public int overlap() {
    return Words.countCharacters(bytes(), ownEnd, length());
  }

  /** The array that holds the text, until the next load. */
  public byte[] bytes() {
    return writer.text();
  }

  public int length() {
    return writer.length();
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

  /** The number of the page that a byte of the text is from. */
  public int pageNumber(int index) {
    return slice(index).number();
  }

  /** The byte's position in its page; negative for punctuation that the text form adds. */
  public int origin(int index) {
    return writer.origin(index);
  }

  /** Where a byte of the text is in the document. */
  public TextPosition position(PageTable table, int index) {
    Page page = slice(index).page();
    int origin = origin(index);
    // This is -1 for a separator that follows the last row of the page before.
    int row = origin >= 0 ? page.ownerOf(origin) : page.rowAt(~origin - 1);
    long number = table.firstRow(pageNumber(index)) + row;
    if (origin >= 0) {
      return new TextPosition(number, origin - page.originOf(row), 0);
    }
    int gap = index > 0 && origin(index - 1) == origin ? 2 : 1;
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

  /** Without tracing no page is looked at again, so one buffer serves for all of them. */
  private Page read(PageTable table, int number) {
    int buffer = tracing ? slices.size() : 0;
    if (buffer == blanks.size()) {
      blanks.add(reader.blank());
    }
    Page page = reader.read(table, number, blanks.get(buffer));
    slices.add(new Slice(length(), number, page));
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
}
