package jless.document;

import jless.scan.page.Kind;
import jless.scan.page.Page;

/** A row, and the page that holds it at {@code index}. Positions count from that page's start. */
public record Row(long number, int pageNumber, Page page, int index) {
  public Kind kind() {
    return page.kind(index);
  }

  public int depth() {
    return page.depth(index);
  }

  /** Whether it is a member of an object. */
  public boolean hasKey() {
    return page.hasKey(index) && depth() > 0;
  }

  /** Whether it has a key, or starts a record that has text before it on its line. */
  public boolean hasLabel() {
    return page.hasKey(index);
  }

  /** Whether it is a closer that the input lacks, put in where a document breaks off. */
  public boolean isMissing() {
    return page.isMissing(index);
  }

  /** The position at which it starts. */
  public int position() {
    return page.originOf(index);
  }

  /** Where it starts in the store. */
  public long sourceOffset() {
    return page.sourceOffset(index);
  }

  /** Where its token starts in the store. */
  public long tokenStart() {
    return page.sourceStart(index);
  }

  /** Where its token ends in the store. */
  public long tokenEnd() {
    return page.sourceEnd(index);
  }

  /** The row that holds a position in the same page. */
  public Row rowAt(int position) {
    int other = page.rowAt(position);
    return new Row(number - index + other, pageNumber, page, other);
  }
}
