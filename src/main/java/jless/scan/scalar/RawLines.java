package jless.scan.scalar;

/** Looks at the input as lines of text, for the decisions that the grammar cannot make. */
final class RawLines {
  /**
   * After a record that was cut short, the scan fails within this many lines. A value that gets
   * further was laid out over several lines.
   */
  private static final int LINES_TO_GO_WRONG = 3;

  /** How far from its end a line is searched for the start of a colour code. */
  private static final int COLOR_REACH = 40;

  private final InputWindow in;
  private final Gaps gaps;
  private final boolean hasSeparators;
  private final boolean isLog;

  RawLines(Dialect dialect, InputWindow in, Gaps gaps) {
    this.in = in;
    this.gaps = gaps;
    this.isLog = dialect == Dialect.LOG;
    this.hasSeparators = dialect == Dialect.LENIENT || dialect == Dialect.LOG;
  }

  /**
   * Whether a line ends at the position. A record separator or a run of NULs ends one too, but a
   * stray NUL in a text does not.
   */
  boolean isEnd(int p) {
    int c = in.at(p);
    return c < ' '
        && (Tokens.isLineEnd(c)
            || (hasSeparators
                && (c == Dialect.RECORD_SEPARATOR
                    || (c == 0 && (in.at(p + 1) == 0 || in.at(p + 1) == '{')))));
  }

  /** The end of the line that holds {@code from}, or {@code limit} if that comes first. */
  int end(int from, int limit) {
    int p = from;
    while (p < limit && !isEnd(p)) {
      p = in.skipPlain(p + 1);
    }
    return Math.min(p, Math.max(from, limit));
  }

  /** The first byte from {@code from} on that is neither blank nor a separator of records. */
  int nextByte(int from) {
    int p = gaps.skipBlank(from);
    while (in.at(p) != InputWindow.END && isEnd(p)) {
      p = gaps.skipBlank(p + 1);
    }
    return in.at(p);
  }

  boolean isIndented(int lineStart) {
    int c = in.at(gaps.skipColors(lineStart));
    return c == ' ' || c == '\t';
  }

  /** Whether only blanks lie between {@code from} and the end of its line. */
  boolean isBlankFrom(int from) {
    return isEnd(gaps.skipBlankInLine(from));
  }

  /** The end of {@code [start, end)} without the spaces and colour codes that it ends in. */
  int trimEnd(int start, int end) {
    int p = end;
    while (p > start) {
      int c = in.at(p - 1);
      int before =
          c == ' ' || c == '\t'
              ? p - 1
              : c == 'm' || c == 'K' || c == 'B' ? colorStart(start, p) : p;
      if (before == p) {
        break;
      }
      p = before;
    }
    return p;
  }

  private int colorStart(int limit, int end) {
    for (int p = end - 3; p >= Math.max(limit, end - COLOR_REACH); p--) {
      if (in.at(p) == Gaps.ESCAPE) {
        return gaps.color(p) == end ? p : end;
      }
    }
    return end;
  }

  /** Whether an opener of the given kind in {@code [start, end)} is still open at the end. */
  boolean leavesOpen(int opener, int start, int end) {
    int open = 0;
    for (int p = start; p < end; p++) {
      int c = in.at(p);
      if (c == opener && (p == start || in.at(p - 1) != Gaps.ESCAPE)) {
        open++;
      } else if (c == opener + 2 && open > 0) {
        open--;
      }
    }
    return open > 0;
  }

  /**
   * Whether a value that failed at {@code fault} was meant to span lines, rather than being a line
   * that was cut short.
   *
   * @param first whether the value is the first thing in the input, and so more likely a document
   */
  boolean isLaidOut(int start, int lineEnd, int fault, boolean first) {
    if (fault <= lineEnd || !Tokens.isLineEnd(in.at(lineEnd))) {
      return false;
    }
    int second = gaps.skipBlank(lineEnd);
    if (in.at(second) == InputWindow.END) {
      return false;
    }
    boolean nextMember = endsInComma(start, lineEnd) && in.at(second) == '"';
    if (nextMember || isBlankFrom(start + 1) || isIndented(lineStart(second))) {
      return true;
    }
    int end = lineEnd;
    boolean mayBeDocument = first && !(isLog && startsRecord(second));
    for (int line = 2; line <= LINES_TO_GO_WRONG; ) {
      int token = gaps.skipBlank(end);
      // Any number of records may have been cut short in a row.
      line += startsRecord(token) ? 0 : 1;
      if (token < fault && isCommaOrCloser(in.at(token))) {
        return true;
      }
      end = end(token, fault);
      if (end >= fault) {
        return mayBeDocument && (fault > token || in.at(fault) == InputWindow.END);
      }
      if (endsInComma(token, end) && !(startsRecord(token) && leavesOpen('{', token, end))) {
        return true;
      }
    }
    return true;
  }

  /**
   * The start of the line that holds the position. A line break must come before it in the page.
   */
  int lineStart(int position) {
    int p = position;
    while (!Tokens.isLineEnd(in.at(p - 1))) {
      p--;
    }
    return p;
  }

  /**
   * Whether a line starts at the position as a record does: unindented, and with a key after its
   * brace.
   */
  private boolean startsRecord(int position) {
    return in.at(position) == '{'
        && in.at(gaps.skipBlankInLine(position + 1)) == '"'
        && !isIndented(lineStart(position));
  }

  private boolean endsInComma(int start, int end) {
    return in.at(trimEnd(start, end) - 1) == ',';
  }

  static boolean isCommaOrCloser(int c) {
    return c == ',' || c == '}' || c == ']';
  }
}
