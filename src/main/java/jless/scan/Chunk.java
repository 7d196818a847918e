package jless.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import jless.scan.page.Boundary;
import jless.scan.page.Boundary.Context;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Nesting;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.scan.scalar.ScanState;
import jless.scan.scalar.Tokens;

/**
 * A run of pages that a worker scans before the pages in front of it are known. The worker has to
 * guess where a row ends and which containers are open there. {@link #adopt} checks those guesses
 * once the earlier pages are done, and a chunk that guessed wrongly is thrown away.
 */
final class Chunk {

  static final Chunk EMPTY = new Chunk(List.of(), new byte[0]);

  /** How many bytes are read at a time in the search for a place to start. */
  private static final int PROBE = 4096;

  private static final Nesting UNKNOWN = unknownNesting();

  private final List<PageBuffer> pages;

  /** By depth, the closer that the scan assumed for each container that was open at its start. */
  private final byte[] guesses;

  private Chunk(List<PageBuffer> pages, byte[] guesses) {
    this.pages = pages;
    this.guesses = guesses;
  }

  /**
   * Scans from about {@code from} to about {@code to}.
   *
   * @param topLevel whether to expect many top-level values rather than one large one
   */
  static Chunk scan(
      Scan scan,
      PageScanner scanner,
      long from,
      long to,
      boolean topLevel,
      Supplier<PageBuffer> emptyPages,
      boolean countOnly) {
    List<PageBuffer> pages = new ArrayList<>();
    scanner.forgetGuesses();
    long start = likelyRowEnd(scan, from, topLevel);
    long end = start < 0 ? start : Math.max(to, likelyRowEnd(scan, to, topLevel));
    Boundary boundary =
        new Boundary(start, topLevel ? Nesting.NONE : UNKNOWN, Previous.VALUE, Context.PLAIN);
    while (boundary.offset() < end) {
      long rest = end - boundary.offset();
      int pageSize = scan.sizes().pageSize();
      // The last page takes in a small remainder, rather than leaving it a page of its own.
      int length = rest < pageSize + pageSize / 8 ? (int) rest : pageSize;
      PageBuffer page = scanner.next(boundary, length, emptyPages.get(), countOnly);
      if (page.ending != Page.Ending.SEALED || (!topLevel && page.diagnostics.first() != null)) {
        break;
      }

      pages.add(page);
      boundary = page.exit;
    }
    return new Chunk(pages, scanner.guesses());
  }

  List<PageBuffer> pages() {
    return pages;
  }

  /** The offset of the first page, or -1 if there is none. */
  long start() {
    return pages.isEmpty() ? -1 : pages.getFirst().entry.offset();
  }

  /**
   * Checks the guesses against the boundary at which the earlier pages really end. If they were
   * right, it corrects the depths in the pages and returns true.
   */
  boolean adopt(Boundary actual) {
    if (actual.offset() != start()
        || actual.previous() != Previous.VALUE
        || actual.context().isFragment()) {
      return false;
    }
    int depth = actual.nesting().depth();
    if (pages.getFirst().entry.nesting().depth() == 0) {
      return depth == 0 && actual.context() == Context.PLAIN;
    }
    int shift = depth - ScanState.GUESSED_DEPTH;
    byte[] closers = new byte[depth + 1];
    actual.nesting().copyTo(closers);
    for (int level = ScanState.GUESSED_DEPTH; guesses[level] != 0; level--) {
      if (level + shift < 1 || closers[level + shift] != guesses[level]) {
        return false;
      }
    }
    if (shift > 0 && deepest() + shift >= Nesting.MAX_DEPTH) {
      return false;
    }
    Boundary entry = actual;
    for (PageBuffer page : pages) {
      rebase(page, entry, closers, shift);
      entry = page.exit;
    }
    return true;
  }

  private int deepest() {
    int deepest = 0;
    for (PageBuffer page : pages) {
      deepest = Math.max(deepest, page.counted == null ? 0 : page.counted.deepest());
      for (int row = 0; row < page.rows; row++) {
        deepest = Math.max(deepest, page.depth(row));
      }
    }
    return deepest;
  }

  /** Replaces the guessed depths and the unknown containers of a page by the real ones. */
  private static void rebase(PageBuffer page, Boundary entry, byte[] trueClosers, int shift) {
    page.deepen(shift);
    byte[] guessed = new byte[page.exit.nesting().depth() + 1];
    page.exit.nesting().copyTo(guessed);
    Nesting nesting = Nesting.NONE;
    for (int level = 1; level < guessed.length + shift; level++) {
      boolean known = level > shift && guessed[level - shift] != Nesting.UNKNOWN;
      nesting = nesting.enter(known ? guessed[level - shift] : trueClosers[level]);
    }
    page.entry = entry;
    page.exit = new Boundary(page.exit.offset(), nesting, page.exit.previous(), entry.context());
  }

  /** An offset from {@code from} on at which a row probably ends, or -1. */
  private static long likelyRowEnd(Scan scan, long from, boolean topLevel) {
    long reach = Math.min(scan.store().size(), from + scan.sizes().chunkSize() / 4);
    for (long offset = from; offset < reach; offset += PROBE) {
      byte[] bytes = new byte[(int) Math.min(PROBE, reach - offset)];
      scan.store().read(offset, bytes, 0, bytes.length);
      int found = topLevel ? recordEnd(bytes) : valueEnd(bytes);
      if (found >= 0) {
        return offset + found;
      }
    }
    return -1;
  }

  /** Finds a closer that ends a line, where the next line is neither indented nor a closer. */
  private static int recordEnd(byte[] bytes) {
    for (int i = 2; i + 1 < bytes.length; i++) {
      if (bytes[i] == '\n' && " \t}],".indexOf(bytes[i + 1]) < 0) {
        int end = bytes[i - 1] == '\r' ? i - 1 : i;
        if ((bytes[end - 1] | 0x20) == '}') {
          return end;
        }
      }
    }
    return -1;
  }

  /**
   * Finds a comma that is probably outside any string, or gives -1. The best sign is that a line
   * break or an opening quote follows it, since a string can hold neither. A quote that is itself
   * followed by punctuation is taken for a closing one.
   */
  private static int valueEnd(byte[] bytes) {
    int anyComma = -1;

    for (int i = 1; i + 2 < bytes.length; i++) {

      if (bytes[i] == ',' && !Tokens.isWhitespace(bytes[i - 1])) {
        int next = bytes[i + 1] == ' ' ? i + 2 : i + 1;
        boolean opensString =
            bytes[next] == '"' && next + 1 < bytes.length && ",:]}".indexOf(bytes[next + 1]) < 0;
        if (opensString || Tokens.isLineEnd(bytes[next] & 0xFF)) {
          return i;
        }
        // If there is no such comma, one after a digit or a closer is the next best guess.
        boolean betweenValues = Tokens.isDigit(bytes[i - 1]) || (bytes[i - 1] | 0x20) == '}';
        if (anyComma < 0 && betweenValues) {
          anyComma = i;
        }
      }
    }
    return anyComma;
  }

  private static Nesting unknownNesting() {
    Nesting nesting = Nesting.NONE;
    for (int level = 0; level < ScanState.GUESSED_DEPTH; level++) {
      nesting = nesting.enter(Nesting.UNKNOWN);
    }
    return nesting;
  }
}
