package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jless.document.Document;
import jless.document.Pages;
import jless.document.Row;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value, or a line of text among the top-level ones. It is a flyweight: {@link #next} moves
 * it on, and each value has one child object that it hands out again and again.
 *
 * <pre>{@code
 * for (Value child = value.firstChild(); child != null; child = child.next()) { ... }
 * }</pre>
 *
 * <p>So a second walk through a value's children ends the first; walk a {@link #copy} to have both.
 * The top-level values are the elements of a notional array, the <em>input</em>. Over a stream, a
 * value can be read any number of times until it is {@link #release}d or moved. For one thread.
 */
public final class Value extends FirstRow {

  /** A longer top-level value is taken for a whole document, rather than read to its end. */
  public static final long LONGEST_RECORD = 16 << 20;

  /** A released object is kept until this much of it is read, in case it is an envelope. */
  private static final long LONGEST_KEPT_OBJECT = 1 << 20;

  private long index;
  private @Nullable Value parent;
  private @Nullable Value child;

  /** Whether {@link #child} is inside this value, so that the end can be looked for from there. */
  private boolean entered;

  private boolean released;

  /** An object to {@link #moveTo} some value. */
  public Value() {}

  /** The input that the pages hold. */
  static Value inputOf(Pages pages) {
    Value input = new Value();
    input.pages = pages;
    return input;
  }

  /** The value that starts at a row; for {@link Document#NONE}, the input. */
  public static Value at(Document document, long row) {
    return row == Document.NONE ? inputOf(document) : inputOf(document).moveTo(document.row(row));
  }

  /** The value at a row of some pages, which it may read on into. */
  static Value at(Pages pages, Row row) {
    return inputOf(pages).moveTo(row);
  }

  /** A row's own key and token, with no way on to other pages. */
  public static Value of(Row row) {
    return new Value().moveTo(row);
  }

  /** A value that lies wholly in one page. */
  static Value in(Page page, int row) {
    return new Value().moveTo(new Row(row, 0, page, row));
  }

  /** A text line that is part of no input. */
  public static Value ofText(byte[] text) {
    return in(PageBuffer.ofRow(Kind.TEXT, text), 0);
  }

  /** A text line, or a piece of one, that is all of a store and is read only as it is needed. */
  public static Value ofText(Kind kind, Store text) {
    return in(PageBuffer.ofRow(kind, text), 0);
  }

  /** A string that is part of no input. */
  public static Value ofString(String text) {
    return in(PageBuffer.ofRow(Kind.STRING, JsonString.quote(text).getBytes(UTF_8)), 0);
  }

  /** A number that is part of no input. */
  public static Value ofNumber(long number) {
    return in(PageBuffer.ofRow(Kind.NUMBER, Long.toString(number).getBytes(UTF_8)), 0);
  }

  /** Makes this object stand for the same value as another. */
  public Value moveTo(Value other) {
    pages = other.pages;
    page = other.page;
    row = other.row;
    pageStart = other.pageStart;
    depth = other.depth;
    entered = false;
    return this;
  }

  private Value moveTo(Row target) {
    page = target.page();
    row = target.index();
    pageStart = target.number() - row;
    depth = page.depth(row);
    return this;
  }

  /** The same value, with a child object of its own. */
  public Value copy() {
    Value copy = new Value().moveTo(this);
    copy.parent = parent;
    copy.index = index;
    return copy;
  }

  /** A copy in memory, which outlasts the stream and may go to another thread. */
  public Value detach() {
    Value detached = in(Detacher.pageOf(this), 0);
    detached.pageStart = row();
    detached.index = index;
    return detached;
  }

  /** How many bytes it takes in the input, without its key or prefix. This reads to its end. */
  public long inputSize() {
    Value end = isContainer() ? atCloser() : this;
    long to = end.hasRow() ? end.page.sourceEnd(end.row) : end.page.exit().offset();
    return to - page.sourceStart(row);
  }

  /** Which of its parent's children it is. */
  public long index() {
    return pages instanceof Document document ? document.indexInParent(row()) : index;
  }

  /** The container that holds it; for a top-level value, the input. */
  public Value parent() {
    return parent == null && pages instanceof Document document
        ? at(document, document.parent(row()))
        : requireNonNull(parent);
  }

  /** A copy that has no parent, and no way on to other pages. */
  Value withinPage() {
    Value copy = in(page, row);
    copy.pageStart = pageStart;
    copy.index = index;
    return copy;
  }

  /** Moves on by so many siblings, to the one that starts at a row of the same page. */
  void skipInPage(int target, int siblings) {
    row = target;
    index += siblings;
    entered = false;
    released = false;
  }

  /** What a string stands for; any other value as it is written, minified. */
  public String text() {
    if (kind() == Kind.NUMBER && page.hasLenientNumbers()) {
      return page.jsonNumber(row);
    }
    return isContainer() ? JsonWriter.toString(this, Layout.MINIFIED) : token().inner().decoded();
  }

  /** Its first child, or null if it has none. */
  public @Nullable Value firstChild() {
    return isContainer() ? enter().orNull() : null;
  }

  /** Moves on to the next sibling and returns this object; or returns null if there is none. */
  public @Nullable Value next() {
    if (isContainer()) {
      skipChildren();
    }
    row++;
    index++;
    return orNull();
  }

  /** Moves from this container's opener to its closer. */
  @SuppressWarnings("ReferenceEquality")
  private void skipChildren() {
    // Most containers end in the page in which they start.
    Value inside = entered ? child : this;
    int closer =
        inside != null && inside.page == page ? page.findDepthCode(inside.row, 2 * depth + 1) : -1;
    if (closer >= 0) {
      row = closer;
    } else {
      Value end = atCloser();
      page = end.page;
      row = end.row;
      pageStart = end.pageStart;
    }
    entered = false;
    released = false;
  }

  /** The first member with this UTF-8 key, or null. */
  public @Nullable Value member(byte[] key) {
    Value member = kind() == Kind.OBJECT ? firstChild() : null;
    while (member != null && !member.keyIs(key)) {
      member = member.next();
    }
    return member;
  }

  /** The last member with a key, or null. The object must be {@linkplain #isInMemory in memory}. */
  public @Nullable Value lastMember(Step.Key key) {
    int last = -1;
    int found = kind() == Kind.OBJECT ? rowOfMember(row + 1, key) : -1;
    for (; found >= 0 && page.depth(found) > depth; found = rowOfMember(found + 1, key)) {
      last = found;
    }
    for (Value member = found < 0 ? firstChild() : null; member != null; member = member.next()) {
      if (member.keyIs(key.utf8)) {
        last = member.row;
      }
    }
    return last < 0 ? null : childInPage(last);
  }

  /**
   * The child that starts at a row of this page; null for the closer. Its {@link #index} is not
   * kept.
   */
  @Nullable Value childInPage(int target) {
    Value found = enter();
    found.row = target;
    return found.orNull();
  }

  /** The element at an index, or null. A negative index counts from the end. */
  public @Nullable Value element(long wanted) {
    if (kind() != Kind.ARRAY) {
      return null;
    }
    if (pages instanceof Document document) {
      long fromStart = wanted >= 0 ? wanted : size() + wanted;
      long found = fromStart < 0 ? Document.NONE : document.awaitChild(row(), fromStart);
      return found == Document.NONE ? null : childAt(document, found);
    }
    Value first = firstChild();
    return first == null ? null : first.toSibling(wanted);
  }

  /** Moves on to the sibling at an index, or returns null. A negative index counts from the end. */
  public @Nullable Value toSibling(long wanted) {
    if (wanted >= 0) {
      return wanted < index ? null : skip(this, wanted - index);
    }
    // A scout keeps as far ahead as the index is from the end, so that one pass is enough.
    Value scout = skip(copy(), -wanted - 1);
    if (scout == null) {
      return null;
    }
    while (scout.next() != null) {
      var _ = next();
    }
    return scout.hasRow() && scout.page.isMissing(scout.row) ? null : this;
  }

  private static @Nullable Value skip(@Nullable Value first, long count) {
    Value value = first;
    for (long passed = 0; passed < count && value != null; passed++) {
      value = value.next();
    }
    return value;
  }

  /** The first child that does not end before a row. Only over a document may that row be ahead. */
  public @Nullable Value childFrom(long from) {
    if (from <= row() + 1 || !isContainer() || !(pages instanceof Document document)) {
      return firstChild();
    }
    boolean inside =
        from < document.childrenEnd(row())
            || (from == document.rows()
                && document.awaitMore()
                && from < document.childrenEnd(row()));
    return inside ? childAt(document, document.ancestor(from, depth + 1)) : null;
  }

  private Value childAt(Document document, long start) {
    return enter().moveTo(document.row(start));
  }

  /** How many children it has. */
  public long size() {
    if (isContainer() && pages instanceof Document document) {
      document.awaitChildrenEnd(row());
      return document.childCount(row());
    }
    long count = 0;
    for (Value each = firstChild(); each != null; each = each.next()) {
      count++;
    }
    return count;
  }

  /** The number of its last row; {@link Document#NONE} if that has not arrived yet. */
  public long lastRow() {
    Value end = isContainer() ? atCloser() : this;
    return end.hasRow() ? end.row() : Document.NONE;
  }

  /** Whether all of it is there, as it is not where the input breaks off. */
  public boolean isWhole() {
    Value end = isContainer() ? atCloser() : this;
    return end.hasRow() && !end.page.isMissing(end.row);
  }

  /** Whether it ends within 16 MiB of as far as it has been read. */
  public boolean endsSoon() {
    Value from = isContainer() ? furthest() : null;
    return from == null || from.toCloser(depth, from.page.entry().offset() + LONGEST_RECORD);
  }

  /** Whether it takes no more than so many bytes of the input. It is read only that far. */
  public boolean endsWithin(long bytes) {
    long limit = inputOffset() + bytes;
    if (!isContainer()) {
      return page.sourceEnd(row) <= limit;
    }
    if (pages instanceof Document document) {
      return endsBy(document, limit);
    }
    Value end = copy().enter();
    return end.toCloser(depth, limit)
        ? end.inputOffset() < limit
        : end.page.entry().offset() < limit;
  }

  private boolean endsBy(Document document, long limit) {
    while (document.valueEnd(row()) == Document.NONE) {
      if (document.table().offset(document.table().pages()) >= limit) {
        return false;
      }
      if (!document.awaitMore()) {
        return true;
      }
    }
    return document.row(document.valueEnd(row())).sourceOffset() < limit;
  }

  /** Whether the first top-level value has others after it, as far as can be told soon. */
  public boolean hasSuccessor() {
    Value scout = copy();
    return pages instanceof Document document
        ? document.hasManyRoots()
        : scout.endsSoon() && scout.next() != null;
  }

  /**
   * Promises that its children will be read at most once more, in order. Once its parents have
   * promised the same, a stream can drop what they have passed, however large the value is.
   */
  public Value release() {
    released = isContainer();
    entered = false;
    return this;
  }

  /** Has a stream keep the input from the present child on, in spite of {@link #release}. */
  void retain() {
    released = false;
  }

  /** The offset of the earliest page that this value and those inside it still need. */
  long neededOffset() {
    Value value = this;
    for (; value.mayDropStart(); value = requireNonNull(value.child)) {
      // Its page is about to be reused, and paths still need its key.
      PageBuffer firstRowOnly = PageBuffer.blankCopy(value.page, value.page.store());
      firstRowOnly.append(value.page, value.row);
      value.page = firstRowOnly;
      value.pageStart += value.row;
      value.row = 0;
    }
    return value.page.entry().offset();
  }

  private boolean mayDropStart() {
    return released && entered && !(kind() == Kind.OBJECT && isNear(requireNonNull(child)));
  }

  private boolean isNear(Value later) {
    return later.page.entry().offset() - page.entry().offset() <= LONGEST_KEPT_OBJECT;
  }

  /** Whether it can be read again, as a short object can even after {@link #release}. */
  public boolean canReread() {
    return !released
        || !entered
        || isIndexed()
        || (kind() == Kind.OBJECT && isNear(requireNonNull(child)));
  }

  /** The child object, at the row after this container's opener. */
  Value enter() {
    if (child == null) {
      child = new Value();
      child.parent = this;
    }
    entered = true;
    child.moveTo(this).row++;
    child.depth++;
    child.index = 0;
    child.released = false;
    return child;
  }

  /** The child object, moved to the furthest row that has been read in this container. */
  private Value furthest() {
    if (!entered) {
      return enter();
    }
    Value own = requireNonNull(child);
    Value deepest = own;
    while (deepest.entered) {
      deepest = requireNonNull(deepest.child);
    }
    own.moveTo(deepest).depth = depth + 1;
    return own;
  }

  /** The child object, moved to this container's closer or else past the last row. */
  private Value atCloser() {
    Value end = furthest();
    if (!(pages instanceof Document document)) {
      end.toCloser(depth, Long.MAX_VALUE);
    } else if (!end.toCloser(depth, end.page.exit().offset() + 1)) {
      end.moveTo(document.row(document.awaitChildrenEnd(row()) - 1)).row++;
      var _ = end.hasRow();
    }
    return end;
  }

  private @Nullable Value orNull() {
    return hasRow() && (page.depthCode(row) & 1) == 0 ? this : null;
  }
}
