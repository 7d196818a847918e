package jless.scan;

import java.util.Arrays;
import jless.source.MemoryStore;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * A flat node table: the rows of about 64 KiB of input, with the bytes they lie in.
 *
 * <p>Positions count from the page's start. A row has a token, and may have a key before it. Both
 * are spelled as in JSON, quotes included. At the top level the key is a record's text prefix.
 */
public final class Page {
  /** In {@link #escapes}: some {@code u} escape may stand for an ASCII character. */
  public static final int ESCAPED_ASCII = 1;

  /** In {@link #escapes}: some {@code u} escape may stand for a character beyond ASCII. */
  public static final int ESCAPED_OTHER = 2;

  /** Why a page ends where it does. */
  public enum Ending {
    /** It is full, and stays as it is whatever arrives later. */
    SEALED,
    /** It needs bytes that have not arrived. */
    STARVED,
    /** The input ends. */
    FINAL
  }

  final Store store;
  byte[] bytes = {};
  int resident;
  int rows;
  byte[] kinds = {};
  short[] levels = {};
  int[] keyStarts = {};
  int[] keyEnds = {};
  int[] starts = {};
  int[] ends = {};
  int escapes;
  Boundary entry = Boundary.START;
  Boundary exit = Boundary.START;
  Ending ending = Ending.STARVED;
  Findings findings = Findings.NONE;

  /** Where the rows start in the store, once respelling has moved them in {@link #bytes}. */
  int @Nullable [] sourceStarts;

  int @Nullable [] tally;

  /** What comes before its rows, if it was scanned only to be summed up. */
  @Nullable Skimmed skimmed;

  private boolean copied;

  public Page(Store store) {
    this.store = store;
  }

  /** A page with no rows, which waits at a boundary. */
  public static Page emptyAt(Store store, Boundary boundary) {
    Page page = new Page(store);
    page.entry = boundary;
    page.exit = boundary;
    return page;
  }

  /** A page with one row of text, which is part of no input. */
  public static Page ofText(byte[] text) {
    Page page = new Page(new MemoryStore(text));
    page.bytes = text;
    page.resident = text.length;
    page.add(Kind.TEXT.ordinal(), 0, 0, 0, 0, text.length);
    return page;
  }

  public int rows() {
    return rows;
  }

  public Kind kind(int row) {
    return Kind.of(kinds[row]);
  }

  public boolean isOpener(int row) {
    return kinds[row] <= Kind.ARRAY_CODE;
  }

  public int depth(int row) {
    return levels[row] >> 1;
  }

  /** Twice the depth, plus one for a closer. */
  public int level(int row) {
    return levels[row];
  }

  public boolean hasKey(int row) {
    return keyStart(row) < keyEnd(row);
  }

  /** Where the row starts: at its key, or at its token if it has none. */
  public int keyStart(int row) {
    return keyStarts[row];
  }

  public int keyEnd(int row) {
    return keyEnds[row];
  }

  public int start(int row) {
    return starts[row];
  }

  public int end(int row) {
    return ends[row];
  }

  /** Where the token's text starts: for a string, after its opening quote. */
  public int textStart(int row) {
    return kinds[row] == Kind.STRING_CODE ? starts[row] + 1 : starts[row];
  }

  public int textEnd(int row) {
    return kinds[row] == Kind.STRING_CODE ? ends[row] - 1 : ends[row];
  }

  /** Whether this is a closer that the input lacks, put in where a document breaks off. */
  public boolean isMissing(int row) {
    return (levels[row] & 1) == 1 && start(row) == end(row);
  }

  /** The last row of the value at {@code row}, or -1 if that lies in a later page. */
  public int lastRowOf(int row) {
    return isOpener(row) ? findLevel(row + 1, levels[row] + 1) : row;
  }

  /** The first row from {@code from} on that has this {@link #level}, or -1. */
  public int findLevel(int from, int level) {
    short[] all = levels;
    for (int row = from; row < rows; row++) {
      if (all[row] == level) {
        return row;
      }
    }
    return -1;
  }

  /** The last row that starts at or before the position, or -1. */
  public int rowAt(int position) {
    int low = 0;
    int high = rows;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (keyStart(middle) <= position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /** Where the row starts in the store. */
  public long sourceOffset(int row) {
    return entry.offset() + (sourceStarts == null ? keyStart(row) : sourceStarts[row]);
  }

  /** The position after the last row. */
  public int length() {
    return rows == 0 ? 0 : end(rows - 1);
  }

  /** Whether all its bytes are in memory. They are unless the page holds a very long token. */
  public boolean isResident() {
    return length() <= resident;
  }

  /** All its bytes, which are read in first if need be. */
  public byte[] bytes() {
    if (!isResident()) {
      bytes = copy(0, length());
      resident = bytes.length;
    }
    return bytes;
  }

  /** A copy of some of its bytes, at the cost of only those. */
  public byte[] copy(int from, int to) {
    if (to <= resident) {
      return Arrays.copyOfRange(bytes, from, to);
    }
    byte[] copy = new byte[to - from];
    store.read(entry.offset() + from, copy, 0, copy.length);
    return copy;
  }

  /** Whether its bytes are the input's own, with plain JSON between the tokens. */
  public boolean isVerbatim() {
    return (findings.quirks() & ~Quirk.NON_FINITE.bit()) == 0 && !copied;
  }

  /** How many line feeds and carriage returns there are between two positions; CRLF is one. */
  public int lineBreaks(int from, int to) {
    byte[] all = bytes();
    int count = 0;
    for (int i = from; i < to; i++) {
      count += all[i] == '\r' || (all[i] == '\n' && (i == from || all[i - 1] != '\r')) ? 1 : 0;
    }
    return count;
  }

  public Boundary entry() {
    return entry;
  }

  public Boundary exit() {
    return exit;
  }

  public Ending ending() {
    return ending;
  }

  public Findings findings() {
    return findings;
  }

  public int escapes() {
    return escapes;
  }

  /** The page's {@link Tally}. */
  public int[] tally() {
    if (tally == null) {
      tally = Tally.of(this);
    }
    return tally;
  }

  /** At least this many of its bytes lie in keys and tokens. */
  public int tokenBytes() {
    int count = skimmed == null ? 0 : skimmed.tokenBytes();
    for (int row = 0; row < rows; row++) {
      count += keyEnds[row] - keyStarts[row] + ends[row] - starts[row];
    }
    return count;
  }

  /** Whether it has all its rows, and not just their {@link #tally}. */
  public boolean isWhole() {
    return skimmed == null;
  }

  /** Makes this the last page, and drops the text from a fault on. */
  public void endAt(Fault fault) {
    int row = (int) fault.row();
    while (row < rows && !kind(row).isText()) {
      row++;
    }
    rows = row;
    ending = Ending.FINAL;
  }

  /** An empty page to {@link #append} to. */
  public Page blankCopy() {
    Page copy = emptyAt(store, entry);
    copy.copied = true;
    return copy;
  }

  /** Copies a row of another page to the end of this one, which is not part of any scan. */
  public void append(Page other, int row) {
    int from = other.keyStart(row);
    int shift = resident - from;
    int length = other.end(row) - from;
    if (resident + length > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(resident + length, 2 * bytes.length));
    }
    System.arraycopy(other.bytes(), from, bytes, resident, length);
    resident += length;
    add(
        other.kinds[row],
        other.levels[row],
        from + shift,
        other.keyEnd(row) + shift,
        other.start(row) + shift,
        other.end(row) + shift);
  }

  /** Moves every row down by some levels, or up if that is negative. */
  void deepen(int depths) {
    for (int row = 0; row < rows; row++) {
      levels[row] += (short) (2 * depths);
    }
    if (skimmed != null) {
      skimmed.tally()[0] += 2 * depths;
    }
  }

  void add(int kind, int level, int keyStart, int keyEnd, int start, int end) {
    if (rows == kinds.length) {
      reserve(Math.max(64, rows + rows / 2));
    }
    kinds[rows] = (byte) kind;
    levels[rows] = (short) level;
    setSpan(rows++, keyStart, keyEnd, start, end);
  }

  void setSpan(int row, int keyStart, int keyEnd, int start, int end) {
    keyStarts[row] = keyStart;
    keyEnds[row] = keyEnd;
    starts[row] = start;
    ends[row] = end;
  }

  void reserve(int capacity) {
    if (capacity > kinds.length) {
      kinds = Arrays.copyOf(kinds, capacity);
      levels = Arrays.copyOf(levels, capacity);
      keyStarts = Arrays.copyOf(keyStarts, capacity);
      keyEnds = Arrays.copyOf(keyEnds, capacity);
      starts = Arrays.copyOf(starts, capacity);
      ends = Arrays.copyOf(ends, capacity);
    }
  }
}
