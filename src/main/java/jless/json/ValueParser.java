package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import jless.format.Out;
import jless.scan.PageScanner;
import jless.scan.Scan;
import jless.scan.page.Boundary;
import jless.scan.page.Nesting;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.scan.page.Quirk;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.Store;
import jless.source.StoreExcerpt;
import org.jspecify.annotations.Nullable;

/** Scans short texts that are made on the way, one after another, at little cost for each. */
public final class ValueParser {
  /** Only at the start of an input are wrappers taken off, and words like {@code None} values. */
  private static final Boundary LATER_VALUE =
      new Boundary(0, Nesting.NONE, Boundary.Previous.VALUE, Boundary.Context.PLAIN);

  private final Buffer text = new Buffer();
  private final PageScanner scanner =
      new PageScanner(new Scan(text, Dialect.LENIENT, ScanSizes.DEFAULT, Scan.Mode.SCALAR), false);

  /** The text's value; null unless the text is exactly one value. */
  public @Nullable Value parse(byte[] bytes, int length) {
    Page page = scan(bytes, length, LATER_VALUE);
    boolean single = page.rows() > 0 && Value.in(page, 0).lastRow() == page.rows() - 1;
    return single && page.diagnostics().first() == null ? Value.in(page, 0) : null;
  }

  /**
   * Reads back a value that was written as plain JSON, perhaps broken off, and gives it a prefix as
   * if that preceded it on its line.
   */
  public Value reparse(byte[] prefix, byte[] json) {
    int start = prefix.length == 0 ? 0 : prefix.length + 1;
    byte[] line = new byte[start + json.length];
    Arrays.fill(line, 0, start, (byte) ' ');
    System.arraycopy(json, 0, line, start, json.length);
    PageBuffer page = scan(line, line.length, Boundary.START);
    if (page.rows() == 0 || page.kind(0).isText()) {
      return Value.ofText(json);
    }
    System.arraycopy(prefix, 0, page.bytes(), 0, prefix.length);
    if (prefix.length > 0) {
      page.setSpan(0, 0, prefix.length, page.start(0), page.end(0));
    }
    return Value.in(page, 0);
  }

  public @Nullable Value parse(String json) {
    byte[] bytes = json.getBytes(UTF_8);
    return parse(bytes, bytes.length);
  }

  /**
   * Whether a text has none of the spellings of lenient JSON. It may be broken or have a prefix.
   */
  boolean isPlain(byte[] bytes) {
    return (scan(bytes, bytes.length, LATER_VALUE).diagnostics().quirks() & ~Quirk.NON_FINITE.bit())
        == 0;
  }

  private PageBuffer scan(byte[] bytes, int length, Boundary entry) {
    text.bytes = bytes;
    text.length = length;
    scanner.forgetLongStrings();
    PageBuffer page = scanner.scan(entry, Integer.MAX_VALUE, new PageBuffer(text));
    var _ = page.bytes(); // The next text takes this one's place in the store.
    if (!page.isVerbatim()) {
      page.store = new StoreExcerpt(text, 0, length);
    }
    return page;
  }

  private static final class Buffer implements Store {
    private byte[] bytes = {};
    private int length;

    @Override
    public long size() {
      return length;
    }

    @Override
    public boolean isComplete() {
      return true;
    }

    @Override
    public void read(long offset, byte[] into, int at, int count) {
      System.arraycopy(bytes, (int) offset, into, at, count);
    }
  }

  /** What a filter leaves of a value, as a value of its own. */
  public Value filtered(Value value, MemberFilter filter) {
    Out json = Out.inMemory();
    new JsonWriter(json, Layout.MINIFIED).write(value, filter);
    return requireNonNull(parse(json.array(), json.size()));
  }
}
