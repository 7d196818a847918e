package jless.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.scan.page.Kind;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;

/**
 * A place among the rows that moves forward. To look ahead and come back, {@link #fork} it.
 *
 * <p>The children of a container are visited like so, each visit moving past its child:
 *
 * <pre>{@code
 * cursor.next();
 * while (cursor.hasValue()) {
 *   visit(cursor);
 * }
 * cursor.next();
 * }</pre>
 */
public final class Cursor implements AutoCloseable {
  private final Pages pages;
  private Page page;
  private int row;

  /** The number, in the whole input, of the page's first row. */
  private long firstRow;

  Cursor(Pages pages, Page page, int row, long firstRow) {
    this.pages = pages;
    this.page = page;
    this.row = row;
    this.firstRow = firstRow;
  }

  /** A cursor over one page, for a value that lies wholly in it. */
  public static Cursor within(Page page, int row) {
    return new Cursor(_ -> false, page, row, 0);
  }

  /** A second cursor here. Until it is closed, a stream keeps the input that lies ahead of it. */
  public Cursor fork() {
    Cursor fork = new Cursor(pages, page, row, firstRow);
    pages.hold(fork);
    return fork;
  }

  @Override
  public void close() {
    pages.letGo(this);
  }

  /** Whether it is at a row. This is where a cursor waits for input, and only when it must. */
  public boolean hasRow() {
    return row < page.rows() || turnPage();
  }

  private boolean turnPage() {
    while (row >= page.rows()) {
      if (!pages.turn(this)) {
        return false;
      }
    }
    return true;
  }

  /** Goes on in another page, whose row {@code sameRow} is the one that the cursor is at. */
  void continueIn(Page next, int sameRow) {
    firstRow += row - sameRow;
    page = next;
    row = sameRow;
  }

  /** The number of the row in the whole input. */
  public long rowNumber() {
    return firstRow + row;
  }

  /** Whether it is at the start of a value or a text line, not at a closer or the end. */
  public boolean hasValue() {
    return hasRow() && (page.depthCode(row) & 1) == 0;
  }

  /** Moves on one row. Ask {@link #hasRow} or {@link #hasValue} before looking at that. */
  public void next() {
    row++;
  }

  /** Moves on by some rows, to the end of this page at most. */
  public void skipRows(int count) {
    row += count;
  }

  /** Moves past the value that starts here. */
  public void skipValue() {
    if (kind().isOpener()) {
      skipRestOf(depth());
    } else {
      row++;
    }
  }

  /** Moves past the closer of the container at that depth, which the cursor is in. */
  public void skipRestOf(int depth) {
    while (hasRow()) {
      int closer = page.findDepthCode(row, 2 * depth + 1);
      row = closer < 0 ? page.rows() : closer + 1;
      if (closer >= 0) {
        return;
      }
    }
  }

  /** The value that starts here, in one page: this one, or a copy if it runs on. Moves past it. */
  public Cursor takeWhole() {
    int last = page.lastRowOf(row);
    if (last >= 0) {
      Cursor whole = within(page, row);
      row = last + 1;
      return whole;
    }
    PageBuffer copy = page.blankCopy();
    int closerLevel = page.depthCode(row) + 1;
    for (boolean done = false; !done && hasRow(); row++) {
      copy.append(page, row);
      done = page.depthCode(row) == closerLevel;
    }
    return within(copy, 0);
  }

  public Page page() {
    return page;
  }

  public int row() {
    return row;
  }

  public Kind kind() {
    return page.kind(row);
  }

  public int depth() {
    return page.depth(row);
  }

  /** Whether the row, a member of an object, has this UTF-8 key. */
  public boolean keyIs(byte[] key) {
    return JsonString.equals(page.bytes(), page.keyStart(row) + 1, page.keyEnd(row) - 1, key);
  }

  /** The key of a member of an object, with its escapes resolved. */
  public String key() {
    return JsonString.decode(page.bytes(), page.keyStart(row) + 1, page.keyEnd(row) - 1);
  }

  /** The row's token as written. */
  public String token() {
    return new String(page.bytes(), page.start(row), page.end(row) - page.start(row), UTF_8);
  }

  /** What a string stands for; any other token as written. */
  public String text() {
    return kind() == Kind.STRING
        ? JsonString.decode(page.bytes(), page.start(row) + 1, page.end(row) - 1)
        : token();
  }
}
