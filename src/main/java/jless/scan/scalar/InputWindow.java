package jless.scan.scalar;

import java.util.Arrays;
import jless.base.InputException;
import jless.base.Utf8;
import jless.base.Words;
import jless.scan.page.ScanSizes;
import jless.source.Store;

/**
 * Gives the scan of a page its input by position, counted from the page's start. It reads more from
 * the store whenever the scan looks further.
 */
public final class InputWindow {
  /** What {@link #at} gives beyond the last byte that has arrived. */
  static final int END = -1;

  /**
   * Bytes read beyond a page's length at the outset, as its last row usually ends a little later.
   */
  private static final int SLACK = 2048;

  private static final int MAX_POSITION = Integer.MAX_VALUE - (1 << 20);

  private final Store store;
  private final ScanSizes sizes;
  private final boolean randomAccess;

  /** Holds the first {@link #filled} bytes of the page. */
  public byte[] bytes = {};

  public int filled;
  private long base;
  private long available;
  private boolean complete;
  private boolean sawEnd;

  // A sliding buffer for the bytes beyond the page's resident size, which a very long token has.
  private byte[] far = {};
  private int farStart;
  private int farEnd;

  public InputWindow(Store store, ScanSizes sizes, boolean randomAccess) {
    this.store = store;
    this.sizes = sizes;
    this.randomAccess = randomAccess;
  }

  /** Starts on a page of about {@code length} bytes, reusing {@code buffer} if it fits. */
  public void open(long offset, int length, byte[] buffer) {
    base = offset;
    complete = store.isComplete();
    available = store.size() - offset;
    sawEnd = false;
    bytes = buffer;
    filled = 0;
    farEnd = 0;
    fill(Math.min(length, sizes.residentSize()) + Math.min(SLACK, sizes.pageSize()));
  }

  long offset(int position) {
    return base + position;
  }

  /** The unsigned byte at the position, or {@link #END}. */
  int at(int position) {
    return position < filled ? bytes[position] & 0xFF : fetch(position);
  }

  /**
   * Whether the scan has looked beyond the last byte, so that more input could change its result.
   */
  public boolean sawEnd() {
    return sawEnd;
  }

  /** Whether the scan needs input that has not arrived yet, but still may. */
  public boolean isStarved() {
    return sawEnd && !complete;
  }

  /**
   * Skips bytes that need no check in a string: printable ASCII other than quote and backslash. It
   * may stop early.
   */
  int skipPlain(int position) {
    if (position < filled) {
      return skipPlain(bytes, position, filled);
    }
    boolean inFar = position >= farStart && position < farEnd;
    return inFar ? farStart + skipPlain(far, position - farStart, farEnd - farStart) : position;
  }

  private static int skipPlain(byte[] buffer, int from, int to) {
    int i = from;
    for (; i + 8 <= to; i += 8) {
      long word = Words.get(buffer, i);
      long stops =
          Words.equalTo(word, '"')
              | Words.equalTo(word, '\\')
              | Words.below(word, ' ')
              | (word & Words.TOPS);
      if (stops != 0) {
        return i + Words.firstLane(stops);
      }
    }
    return i;
  }

  private int fetch(int position) {
    if (position >= available) {
      sawEnd = true;
      return END;
    }
    if (position < sizes.residentSize()) {
      fill(position + 1 + filled / 4);
      return bytes[position] & 0xFF;
    }
    if (position < farStart || position >= farEnd) {
      slide(position);
    }
    return far[position - farStart] & 0xFF;
  }

  private void fill(int wanted) {
    int length = (int) Math.min(wanted, available);
    if (length > bytes.length) {
      bytes = Arrays.copyOf(bytes, length);
    }
    if (length > filled) {
      read(filled, bytes, filled, length - filled);
      filled = length;
    }
  }

  private void slide(int position) {
    if (position > MAX_POSITION) {
      throw new InputException("the token after byte " + base + " is longer than 2 GiB");
    }
    if (far.length == 0) {
      far = new byte[sizes.pageSize()];
    }
    farStart = position;
    farEnd = (int) Math.min(available, (long) position + far.length);
    read(position, far, 0, farEnd - farStart);
  }

  private void read(int position, byte[] into, int at, int length) {
    if (randomAccess) {
      store.peek(base + position, into, at, length);
    } else {
      store.read(base + position, into, at, length);
    }
  }

  /** The bytes in {@code [from, to)}, with a char for each. */
  String latin1(int from, int to) {
    StringBuilder text = new StringBuilder(to - from);
    for (int p = from; p < to; p++) {
      text.append((char) at(p));
    }
    return text.toString();
  }

  /** The end of the run of NULs at the position. */
  int skipNuls(int position) {
    int p = position;
    while (at(p) == 0) {
      p++;
    }
    return p;
  }

  /** Skips printable ASCII other than an opening brace, up to {@code limit}. It may stop early. */
  int skipToBrace(int position, int limit) {
    int i = position;
    for (int end = Math.min(limit, filled); i + 8 <= end; i += 8) {
      long word = Words.get(bytes, i);
      long stops = Words.equalTo(word, '{') | Words.below(word, ' ') | (word & Words.TOPS);
      if (stops != 0) {
        return i + Words.firstLane(stops);
      }
    }
    return i;
  }

  /** Undoes the effect on {@link #sawEnd} of a look ahead whose result was not used. */
  void restoreSawEnd(boolean before) {
    sawEnd = before;
  }

  /** The text between two positions, with any bytes that are not UTF-8 read as Windows-1252. */
  String text(int from, int to) {
    byte[] raw = new byte[to - from];
    for (int p = from; p < to; p++) {
      raw[p - from] = (byte) at(p);
    }
    StringBuilder text = new StringBuilder(raw.length);
    for (int i = 0, length; i < raw.length; i += length) {
      length = Utf8.length(raw, i, raw.length);
      text.appendCodePoint(Utf8.codePoint(raw, i, length));
    }
    return text.toString();
  }
}
