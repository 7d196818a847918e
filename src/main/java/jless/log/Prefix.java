package jless.log;

import jless.format.Out;
import jless.scan.page.Page;

/** The text before a record on its line, which is the key of its row at the top level. */
record Prefix(Page page, int row, boolean wanted) {
  boolean isEmpty() {
    return !wanted || page.depth(row) > 0 || !page.hasKey(row);
  }

  void write(Out out) {
    MessageWriter.writeText(page.bytes(), page.keyStart(row), page.keyEnd(row), out);
  }
}
