package jless.json;

import jless.document.Document;
import jless.document.Pages;
import jless.document.Row;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import org.jspecify.annotations.Nullable;

/** The part of a {@link Value} that lies in its first row: its kind, its key and its token. */
public abstract sealed class FirstRow permits Value {
  /** The one row of the input's notional array, which comes before the first page. */
  static final Page BEFORE_START = PageBuffer.ofRow(Kind.ARRAY, new byte[0]);

  Pages pages = (_, _) -> null;
  Page page = BEFORE_START;
  int row;
  int depth = -1;

  /** The number, in the whole input, of the page's row 0. */
  long pageStart = Document.NONE;

  public Kind kind() {
    return page.kind(row);
  }

  /** Whether it is an object or an array that is not empty. */
  public boolean isContainer() {
    return page.isOpener(row);
  }

  public int depth() {
    return depth;
  }

  /** The number of its first row in the whole input. */
  public long row() {
    return pageStart + row;
  }

  /** Whether it stands for the same value as another. */
  @SuppressWarnings("ReferenceEquality")
  public boolean isAt(Value other) {
    return page == other.page && row == other.row;
  }

  /** Where it starts in the input, with its key or prefix. */
  public long inputOffset() {
    return page.sourceOffset(row);
  }

  /**
   * The row in this page of the object's next member with a key, from a row on; or else that of its
   * closer. Returns -1 if that takes more than a look at the keys as they are written.
   */
  int rowOfMember(int from, Step.Key key) {
    if (key.quoted == null || page.escapes() != 0 || !page.isResident()) {
      return -1;
    }
    return page.findMember(from, 2 * depth + 2, key.quoted);
  }

  long pageOffset() {
    return page.entry().offset();
  }

  /** Whether it is a member of an object. */
  public boolean hasKey() {
    return depth > 0 && page.hasKey(row);
  }

  /** Whether it is a top-level value that has text before it on its line. */
  public boolean hasPrefix() {
    return depth == 0 && page.hasKey(row);
  }

  /** A member's key, with its escapes resolved. */
  public String key() {
    return label().inner().decoded();
  }

  /** Whether a member has this UTF-8 key. */
  public boolean keyIs(byte[] key) {
    return JsonString.equals(bytes(), keyStart(), keyEnd(), key);
  }

  /** Its key as written, with the quotes; or its prefix. */
  public Text label() {
    return new Text(page, page.keyStart(row), page.keyEnd(row), depth > 0);
  }

  /** A scalar or a text line as written, or a container's opening bracket. */
  public Text token() {
    return new Text(page, start(), end(), kind() == Kind.STRING);
  }

  /** A number that is written as an integer of up to 18 digits; otherwise the least long. */
  public long smallInteger() {
    byte[] bytes = bytes();
    int first = bytes[start()] == '-' ? start() + 1 : start();
    long value = 0;
    for (int i = first; i < end(); i++) {
      if (bytes[i] < '0' || bytes[i] > '9' || i - first >= 18) {
        return Long.MIN_VALUE;
      }
      value = 10 * value + (bytes[i] - '0');
    }
    return first > start() ? -value : value;
  }

  /** The array that the raw positions below refer to. It must not be changed. */
  public byte[] bytes() {
    return page.bytes();
  }

  /** Where its {@link #token} starts. */
  public int start() {
    return page.start(row);
  }

  public int end() {
    return page.end(row);
  }

  /** Where its token starts, less a string's quotes. */
  public int textStart() {
    return kind() == Kind.STRING ? start() + 1 : start();
  }

  public int textEnd() {
    return kind() == Kind.STRING ? end() - 1 : end();
  }

  /** Where a member's key starts, less its quotes. */
  public int keyStart() {
    return page.keyStart(row) + 1;
  }

  public int keyEnd() {
    return page.keyEnd(row) - 1;
  }

  /** Where it ends, if the raw bytes have all of it as the input spells it in plain JSON; or -1. */
  public int verbatimEnd() {
    int last = lastRowInPage();
    return last >= 0 && (page.isVerbatim() || kind().isText()) ? page.end(last) : -1;
  }

  /** Whether it can be read to its end with no more input. */
  public boolean isInMemory() {
    return lastRowInPage() >= 0;
  }

  /** Which row of its first page is its last; -1 if it goes on beyond that page. */
  int lastRowInPage() {
    return isContainer() ? page.findDepthCode(row, 2 * depth + 1) : row;
  }

  /** Whether an index makes it cheap to come back to, as a stream does not. */
  public boolean isIndexed() {
    return pages instanceof Document;
  }

  /** The document that it is in; null if it is from a stream, or from no input. */
  public @Nullable Document document() {
    return pages instanceof Document document ? document : null;
  }

  /** Moves to the next closer at a depth, if that is in a page that starts before an offset. */
  boolean toCloser(int closerDepth, long limit) {
    while (hasRow() && page.entry().offset() < limit) {
      int closer = page.findDepthCode(row, 2 * closerDepth + 1);
      row = closer < 0 ? page.rows() : closer;
      if (closer >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is at a row. This is where a value waits for input, and only when it must. */
  boolean hasRow() {
    return row < page.rows() || turnPage();
  }

  private boolean turnPage() {
    Row next = pages.after(page, pageStart + page.rows());
    if (next != null) {
      page = next.page();
      row = next.index();
      pageStart = next.number() - row;
    }
    return next != null;
  }
}
