package jless.document;

import java.util.Arrays;
import jless.scan.page.Boundary;
import jless.scan.page.Page;
import jless.scan.page.Quirk;
import jless.scan.page.ScanDiagnostics;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a document at one moment: a summary of each sealed page, and the last page
 * whole. Immutable, so any thread may use it.
 */
public final class PageTable {
  /** How many tallies make one tally of the tier above. */
  static final int FAN_OUT = 64;

  static final int TIERS = 3;

  private final Summaries.Columns columns;
  private final int sealed;
  private final @Nullable Page head;
  private final Page tail;
  private final long rowsBeforeTail;
  private final ScanDiagnostics diagnostics;
  private final @Nullable PageEditor editor;

  PageTable(
      Summaries.Columns columns,
      int sealed,
      long rowsBeforeTail,
      @Nullable Page head,
      Page tail,
      ScanDiagnostics diagnostics,
      @Nullable PageEditor editor) {
    this.editor = editor;
    this.columns = columns;
    this.sealed = sealed;
    this.rowsBeforeTail = rowsBeforeTail;
    this.head = head;
    this.tail = tail;
    this.diagnostics = diagnostics;
  }

  /** The same rows, read through an editor, or with null as the input has them. */
  PageTable with(@Nullable PageEditor other) {
    return new PageTable(columns, sealed, rowsBeforeTail, head, tail, diagnostics, other);
  }

  /** Whether its rows may say something else than the input does. */
  public boolean isEdited() {
    return editor != null;
  }

  Page edit(int number, Page page) {
    return editor == null ? page : editor.edit(with(null), number, page);
  }

  /** The number of pages. The last is the tail, which may be empty and may yet change. */
  public int pages() {
    return sealed + 1;
  }

  public long rows() {
    return rowsBeforeTail + tail.rows();
  }

  /** Whether this is the whole input. */
  public boolean isFinal() {
    return tail.ending() == Page.Ending.FINAL;
  }

  public ScanDiagnostics diagnostics() {
    return diagnostics;
  }

  /** The number of the page's first row; for one past the last page, the number of rows. */
  public long firstRow(int page) {
    return page < sealed ? columns.firstRows()[page] : page == sealed ? rowsBeforeTail : rows();
  }

  /** Where the page starts in the store; for one past the last page, where that ends. */
  public long offset(int page) {
    return page < sealed
        ? columns.offsets()[page]
        : (page == sealed ? tail.entry() : tail.exit()).offset();
  }

  public int pageOfRow(long row) {
    return row >= rowsBeforeTail ? sealed : lastAtOrBelow(columns.firstRows(), row);
  }

  public int pageOfOffset(long offset) {
    return offset >= tail.entry().offset() ? sealed : lastAtOrBelow(columns.offsets(), offset);
  }

  /** See {@link Page#tokenBytes}. */
  public int tokenBytes(int page) {
    return page < sealed ? columns.tokenBytes()[page] : tail.tokenBytes();
  }

  /** See {@link Page#escapes}. */
  public int escapes(int page) {
    return page < sealed ? columns.traits()[page] & Summaries.ESCAPES : tail.escapes();
  }

  /** Whether the page's tokens are spelled otherwise than in the store. */
  public boolean isRespelled(int page) {
    if (editor != null) {
      return true;
    }
    return page < sealed
        ? (columns.traits()[page] & Summaries.RESPELLED) != 0
        : (tail.diagnostics().quirks() & Quirk.RESPELLED) != 0;
  }

  /** The page of that number, if the table has it whole. */
  @Nullable Page kept(int page) {
    return page == sealed ? tail : page == 0 ? head : null;
  }

  Boundary entry(int page) {
    return columns.entry(page);
  }

  /** The tally of the {@code FAN_OUT^tier} pages in that group, if they are all sealed. */
  int @Nullable [] tally(int tier, int group) {
    return (group + 1L) * pagesIn(tier) <= sealed ? columns.tallies()[tier][group] : null;
  }

  static int pagesIn(int tier) {
    return 1 << (tier * Integer.numberOfTrailingZeros(FAN_OUT));
  }

  private int lastAtOrBelow(long[] values, long value) {
    int found = Arrays.binarySearch(values, 0, sealed, value);
    return found >= 0 ? found : -found - 2;
  }
}
