package jless.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.scan.page.Kind;
import jless.scan.page.Page;

/** A row, and the page that holds it at {@code index}. */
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

  /** Whether it starts a record that has text before it on its line. */
  public boolean hasPrefix() {
    return page.hasKey(index) && depth() == 0;
  }

  /** Its key as written, with the quotes; or its prefix. */
  public String writtenKey() {
    return new String(page.copy(page.keyStart(index), page.keyEnd(index)), UTF_8);
  }

  /** Its key with the escapes resolved. */
  public String key() {
    byte[] written = page.copy(page.keyStart(index), page.keyEnd(index));
    return JsonString.decode(written, 1, written.length - 1);
  }
}
