package jless.scan.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import jless.base.Cores;
import jless.base.Literal;
import jless.base.Words;
import jless.source.MemoryStore;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * A page as its scanner fills it in: a column for each fact about a row. Only the thread that scans
 * it writes to it, and hands it over through a future or a volatile field.
 */
public final class PageBuffer implements Page {

  public Store store;
  public byte[] bytes = {};
  public int resident;

  /** Saves {@link #isResident} its work. It may be set once the page is finished, if that holds. */
  public boolean knownResident;

  public int rows;
  public byte[] kinds = {};
  public short[] depthCodes = {};
  public int[] keyStarts = {};
  public int[] keyEnds = {};
  public int[] starts = {};
  public int[] ends = {};
  public int escapes;
  public int core = Cores.ANY;

  public Boundary entry = Boundary.START;
  public Boundary exit = Boundary.START;
  public Ending ending = Ending.STARVED;
  public ScanDiagnostics diagnostics = ScanDiagnostics.NONE;

  /** Null while the rows are where they are in the store. */
  private @Nullable SourceSpans source;

  /** What comes before its rows, if it was scanned only to be summed up. */
  public @Nullable CountedRows counted;

  /** All the bytes of a page that is not resident, once some thread has asked for them. */
  public volatile byte @Nullable [] loaded;

  public boolean redacted;

  public List<Comment> comments = List.of();

  public PageBuffer(Store store) {
    this.store = store;
  }

  /** A page with no rows, which waits at a boundary. */
  public static PageBuffer emptyAt(Store store, Boundary boundary) {
    PageBuffer page = new PageBuffer(store);
    page.entry = boundary;
    page.exit = boundary;
    return page;
  }

  /** A page with one row, which is part of no input. */
  public static PageBuffer ofRow(Kind kind, byte[] token) {
    PageBuffer page = ofRow(kind, new MemoryStore(token));
    page.bytes = token;
    page.resident = token.length;
    return page;
  }

  /** The same for a token that is all of a store, and stays there. */
  public static PageBuffer ofRow(Kind kind, Store token) {
    PageBuffer page = new PageBuffer(token);
    page.reserve(1);
    page.add(kind.ordinal(), 0, 0, 0, 0, (int) token.size());
    return page;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public Kind kind(int row) {
    return Kind.of(kinds[row]);
  }

  @Override
  public boolean isOpener(int row) {
    return kinds[row] <= Kind.ARRAY_CODE;
  }

  @Override
  public int depthCode(int row) {
    return depthCodes[row];
  }

  @Override
  public int keyStart(int row) {
    return keyStarts[row];
  }

  @Override
  public int keyEnd(int row) {
    return keyEnds[row];
  }

  @Override
  public int start(int row) {
    return starts[row];
  }

  @Override
  public int end(int row) {
    return ends[row];
  }

  @Override
  public int findDepthCode(int from, int depthCode) {
    short[] all = depthCodes;
    for (int row = from; row < rows; row++) {
      if (all[row] == depthCode) {
        return row;
      }
    }
    return -1;
  }

  @Override
  public int findKind(int from, Kind kind) {
    int row = Words.indexOf(kinds, from, rows, kind.ordinal());
    return row < rows ? row : -1;
  }

  @Override
  public int findMember(int from, int memberCode, Literal quoted) {
    for (int row = from; row < rows; row++) {
      int code = depthCodes[row];
      if (code < memberCode
          || (keyEnds[row] - keyStarts[row] == quoted.length()
              && code == memberCode
              && quoted.isAt(bytes, keyStarts[row]))) {
        return row;
      }
    }
    return -1;
  }

  @Override
  public int core() {
    return core;
  }

  @Override
  public long sourceOffset(int row) {
    return entry.offset() + (source == null ? keyStarts[row] : source.keyStarts[row]);
  }

  @Override
  public long sourceStart(int row) {
    return entry.offset() + (source == null ? starts[row] : source.starts[row]);
  }

  @Override
  public long sourceEnd(int row) {
    return entry.offset() + (source == null ? ends[row] : source.ends[row]);
  }

  @Override
  public Store store() {
    return store;
  }

  @Override
  public boolean isRedacted() {
    return redacted;
  }

  /** Remembers where the rows are in the store. Call it before changing their bytes or spans. */
  public void keepSourceSpans() {
    if (source == null) {
      source = new SourceSpans(this);
    }
  }

  /** Says that the rows are where they are in the store, as they are when just scanned. */
  public void forgetSourceSpans() {
    source = null;
  }

  @Override
  public boolean isResident() {
    return knownResident || length() <= resident;
  }

  @Override
  public byte[] bytes() {
    byte[] all = isResident() ? bytes : loaded;
    if (all == null) {
      all = copy(0, length());
      loaded = all;
    }
    return all;
  }

  @Override
  public byte[] copy(int from, int to) {
    if (to <= resident) {
      return Arrays.copyOfRange(bytes, from, to);
    }
    byte[] copy = new byte[to - from];
    store.read(entry.offset() + from, copy, 0, copy.length);
    return copy;
  }

  @Override
  public boolean isVerbatim() {
    return (diagnostics.quirks() & ~Quirk.NON_FINITE.bit()) == 0 && source == null;
  }

  @Override
  public String jsonNumber(int row) {
    String spelled = new String(copy(start(row), end(row)), UTF_8);
    String json = JsonNumbers.normalize(spelled);
    if (JsonNumbers.hasLeadingZeros(spelled)) {
      store.noteDroppedZeros(spelled, json);
    }
    return json;
  }

  @Override
  public boolean hasLenientNumbers() {
    return (diagnostics.quirks() & Quirk.NUMBERS.bit()) != 0;
  }

  @Override
  public Boundary entry() {
    return entry;
  }

  @Override
  public Boundary exit() {
    return exit;
  }

  @Override
  public Ending ending() {
    return ending;
  }

  @Override
  public ScanDiagnostics diagnostics() {
    return diagnostics;
  }

  @Override
  public List<Comment> comments() {
    return comments;
  }

  @Override
  public int escapes() {
    return escapes & ~ESCAPED_BACKSLASH;
  }

  @Override
  public boolean hasEscapedBackslash() {
    return (escapes & ESCAPED_BACKSLASH) != 0;
  }

  @Override
  public int[] tally() {
    return Tally.of(this);
  }

  @Override
  public int tokenBytes() {
    int count = counted == null ? 0 : counted.tokenBytes();
    for (int row = 0; row < rows; row++) {
      count += keyEnds[row] - keyStarts[row] + ends[row] - starts[row];
    }
    return count;
  }

  @Override
  public boolean isWhole() {
    return counted == null;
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

  /**
   * An empty page to {@link #append} another's rows to. It takes their source from {@code store}.
   */
  public static PageBuffer blankCopy(Page original, Store store) {
    PageBuffer copy = emptyAt(store, original.entry());
    copy.redacted = original.isRedacted();
    copy.keepSourceSpans();
    return copy;
  }

  /** A copy of the rows from {@code first} to {@code last} of a page that is verbatim. */
  public static PageBuffer slice(Page original, int first, int last) {
    PageBuffer page = (PageBuffer) original;
    int from = page.keyStarts[first];
    PageBuffer copy = emptyAt(page.store, page.entry.at(page.entry.offset() + from));
    copy.bytes = page.copy(from, page.ends[last]);
    copy.resident = copy.bytes.length;
    copy.knownResident = true;
    copy.reserve(last + 1 - first);
    for (int row = first; row <= last; row++) {
      copy.add(
          page.kinds[row],
          page.depthCodes[row],
          page.keyStarts[row] - from,
          page.keyEnds[row] - from,
          page.starts[row] - from,
          page.ends[row] - from);
    }
    copy.escapes = page.escapes;
    return copy;
  }

  /** Copies a row of another page to the end of this one, which is not part of any scan. */
  public void append(Page other, int row) {
    if (other.hasLenientNumbers()) {
      diagnostics = new ScanDiagnostics(Quirk.NUMBERS.bit(), 0, null, null);
    }
    int from = other.keyStart(row);
    int shift = resident - from;
    int length = other.end(row) - from;
    if (resident + length > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(resident + length, 2 * bytes.length));
    }
    System.arraycopy(other.bytes(), from, bytes, resident, length);
    resident += length;
    add(
        other.kind(row).ordinal(),
        other.depthCode(row),
        from + shift,
        other.keyEnd(row) + shift,
        other.start(row) + shift,
        other.end(row) + shift);
    setSource(other.sourceOffset(row), other.sourceStart(row), other.sourceEnd(row));
    escapes |= other.escapes();
  }

  /** Says where the last row of a {@link #blankCopy} is in the store. */
  public void setSource(long keyStart, long start, long end) {
    long base = entry.offset();
    requireNonNull(source)
        .set(rows - 1, (int) (keyStart - base), (int) (start - base), (int) (end - base));
  }

  /** Adds to the depth of every row. */
  public void deepen(int depths) {
    for (int row = 0; row < rows; row++) {
      depthCodes[row] += (short) (2 * depths);
    }
    if (counted != null) {
      counted.tally()[0] += 2 * depths;
    }
  }

  public void add(int kind, int depthCode, int keyStart, int keyEnd, int start, int end) {
    if (rows == kinds.length) {
      reserve(Math.max(64, rows + rows / 2));
    }
    kinds[rows] = (byte) kind;
    depthCodes[rows] = (short) depthCode;
    setSpan(rows++, keyStart, keyEnd, start, end);
  }

  public void setSpan(int row, int keyStart, int keyEnd, int start, int end) {
    keyStarts[row] = keyStart;
    keyEnds[row] = keyEnd;
    starts[row] = start;
    ends[row] = end;
  }

  public void reserve(int capacity) {
    if (capacity > kinds.length) {
      kinds = Arrays.copyOf(kinds, capacity);
      depthCodes = Arrays.copyOf(depthCodes, capacity);
      keyStarts = Arrays.copyOf(keyStarts, capacity);
      keyEnds = Arrays.copyOf(keyEnds, capacity);
      starts = Arrays.copyOf(starts, capacity);
      ends = Arrays.copyOf(ends, capacity);
    }
  }
}
