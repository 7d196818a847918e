package jless.search;

import java.util.List;
import jless.document.Document;
import jless.document.Index;
import jless.document.PageReader;
import jless.document.PageTable;
import jless.document.Selection;
import jless.json.CanonicalText;
import jless.json.JsonString;
import jless.json.SearchWindows;
import jless.json.SearchWindows.Cut;
import jless.scan.block.Vectors;
import jless.search.pattern.Regex;
import jless.search.pattern.RegexMatcher;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/** Finds the matches in one window at a time. For one thread at a time, but for {@link #abort}. */
final class WindowSearcher {
  /**
   * What a window holds.
   *
   * @param carry how many of its characters were taken to be in a match from the window before
   * @param spill how far its last match runs into the next window
   * @param settled whether later input leaves this as it is
   */
  record Result(int count, int carry, int spill, boolean settled) {}

  /** Hears of a match by its characters in the {@link #text}; returns whether to go on. */
  interface Visitor {
    boolean visit(int start, int end);
  }

  private static final int READ_SIZE = 1 << 17;

  /** The most bytes of input that make one character: a pair of escapes. */
  private static final int BYTES_PER_CHARACTER = JsonString.LONGEST_CHARACTER;

  private final Index index;
  private final SearchWindows windows;
  private final List<Needle> needles;
  private final int hidingEscapes;
  private final int overlap;
  private final boolean looksBehind;
  private final RegexMatcher matcher;
  private final CanonicalText text;
  private final byte[] raw = new byte[READ_SIZE + Needle.MARGIN];
  private @Nullable Document document;

  WindowSearcher(Index index, Regex regex, List<Needle> needles, SearchWindows windows) {
    this.index = index;
    this.windows = windows;
    this.needles = needles;
    this.looksBehind = regex.looksBehind();
    this.hidingEscapes =
        needles.stream().mapToInt(Needle::hidingEscapes).reduce(0, (a, b) -> a | b);
    this.overlap = Math.min(windows.overlap(), regex.term().maxLength());
    this.matcher = regex.matcher();
    this.text = new CanonicalText(matcher, new PageReader(index.scan(), false));
  }

  CanonicalText text() {
    return text;
  }

  void abort() {
    matcher.abort();
  }

  /** Visits the matches that start in the window, are not empty, and are not in hidden rows. */
  Result search(
      PageTable table, int window, int carry, @Nullable Selection selection, Visitor visitor) {
    Cut from = windows.cut(table, window);
    Cut to = windows.cut(table, window + 1);
    Cut reach = reach(table, to);
    if (carry == 0 && !mayMatch(table, from, reach)) {
      return new Result(0, 0, 0, reach.page() < table.pages() - 1);
    }
    matcher.use(text.load(table, from, to, looksBehind, overlap));
    int count = 0;
    int end = text.ownStart() + carry;

    for (int next = end; matcher.find(next) && matcher.start() < text.ownEnd(); ) {
      int start = matcher.start();
      next = Math.max(matcher.end(), start + 1);
      if (matcher.end() == start) {
        continue;
      }
      end = next;
      if (selection == null
          || !selection.hides(document(table), Math.max(0, text.position(table, start).row()))) {
        count++;
        if (!visitor.visit(start, end)) {
          break;
        }
      }
    }
    return new Result(count, carry, Math.max(0, end - text.ownEnd()), !text.reachedTail());
  }

  private Document document(PageTable table) {
    if (document == null) {
      document = Document.inBackground(index, () -> false);
    }
    return document.at(table);
  }

  /** A cut that is surely at least {@link #overlap} characters beyond another. */
  private Cut reach(PageTable table, Cut cut) {
    long wanted = (overlap + 1L) * BYTES_PER_CHARACTER;
    int page = cut.page();
    for (int position = cut.position(); page < table.pages() && wanted > 0; position = 0) {
      long size = table.offset(page + 1) - table.offset(page);
      int weight = table.escapes(page) == 0 ? BYTES_PER_CHARACTER / 4 : 1;
      // However the page's white space is spread, this many bytes take in enough of its tokens.
      long enough = position + (size - table.tokenBytes(page)) + wanted / weight + 1;
      if (enough < size) {
        return new Cut(page, (int) enough);
      }
      wanted -= (long) weight * Math.max(0, table.tokenBytes(page++) - position);
    }
    return new Cut(page, 0);
  }

  private boolean mayMatch(PageTable table, Cut from, Cut to) {
    for (int page = from.page(); page <= to.page() && page < table.pages(); page++) {
      if (needles.isEmpty()
          || table.isRespelled(page)
          || (table.escapes(page) & hidingEscapes) != 0) {
        return true;
      }
    }
    Store store = index.scan().store();
    Vectors vectors = index.scan().vectors();
    long end = table.offset(to.page()) + to.position();
    long offset = table.offset(from.page()) + Math.max(0, from.position() - BYTES_PER_CHARACTER);
    for (; offset < end; offset += READ_SIZE - Vectors.BLOCK) {
      int length = (int) Math.min(READ_SIZE, end - offset);
      store.read(offset, raw, 0, length);
      for (Needle needle : needles) {
        if (needle.isIn(raw, length, vectors)) {
          return true;
        }
      }
    }
    return false;
  }
}
