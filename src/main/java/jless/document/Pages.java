package jless.document;

import jless.scan.page.Page;
import org.jspecify.annotations.Nullable;

/** The pages of one input, in order. */
public interface Pages {
  /**
   * The row after a page's last one, or null if there is none. This waits for input if it must.
   *
   * @param number the number that the row has in the whole input
   */
  @Nullable Row after(Page page, long number);
}
