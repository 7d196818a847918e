package jless.source;

import java.io.OutputStream;
import jless.source.convert.LineFilter;
import jless.source.convert.Logfmt;
import jless.source.convert.SplitLines;

/** The ways in which an {@link Input}'s lines can be rewritten before they are scanned. */
public enum LineRewriting {
  /** Joins the lines that Docker or a CRI runtime has split. */
  JOIN_SPLIT_LINES,
  /** Makes records of lines of key=value pairs. */
  LOGFMT;

  /** A file is searched for Docker's and CRI's lines in this many of its first bytes. */
  private static final int HEAD_BYTES = 1 << 16;

  /** Whether it could change a plain file, which is otherwise read in place. */
  boolean isNeededFor(Store file) {
    if (this == LOGFMT) {
      return true;
    }
    byte[] head = new byte[(int) Math.min(HEAD_BYTES, file.size())];
    file.read(0, head, 0, head.length);
    return SplitLines.mayOccurIn(head);
  }

  LineFilter filter(OutputStream out) {
    return this == LOGFMT ? new Logfmt(out) : new SplitLines(out);
  }
}
