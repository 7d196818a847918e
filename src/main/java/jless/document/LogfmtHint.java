package jless.document;

import jless.scan.page.Page;
import jless.source.convert.Logfmt;

/** Notices input that is text to us because it is logfmt. */
public final class LogfmtHint {
  private static final int LINES = 8;

  private LogfmtHint() {}

  /** Whether a document starts with text, of which one of the first lines is logfmt. */
  public static boolean fits(Document document) {
    return fits(document.page(0));
  }

  public static boolean fits(Page first) {
    for (int row = 0; row < Math.min(first.rows(), LINES) && first.kind(row).isText(); row++) {
      byte[] line = first.copy(first.start(row), first.end(row));
      if (Logfmt.looksLike(line, 0, line.length)) {
        return true;
      }
    }
    return false;
  }
}
