package jless.scan.scalar;

import jless.scan.page.Boundary.Context;

/**
 * Keeps the parts of a value that failed to parse from being taken for records of their own. The
 * brackets of such a value cannot be trusted, so it goes by what stands round a candidate: a nested
 * value is indented, or follows a key, a comma or an opener, or is followed by a comma or a closer.
 */
final class Fragments {
  private final InputWindow in;
  private final Gaps gaps;
  private final RawLines lines;

  Fragments(InputWindow in, Gaps gaps, RawLines lines) {
    this.in = in;
    this.gaps = gaps;
    this.lines = lines;
  }

  /**
   * The context after a document has broken off at {@code position}, in a container with that
   * closer.
   */
  Context afterBreak(int position, int closer) {
    // A container cannot stand in place of a key, so there it starts a new value.
    int next = in.at(gaps.skipBlank(position));
    return closer == '}' && (next | 0x20) == '{'
        ? Context.AFTER_FRAGMENT
        : Context.FRAGMENT_BEFORE_VALUE;
  }

  /**
   * The context after the text line in {@code [start, end)}.
   *
   * @param cutShort whether the line is valid JSON as far as it goes. The next line is then more
   *     likely a new record than its continuation.
   * @param firstLine whether it is the first line of the input, and so may well start a document
   */
  Context afterText(Context before, int start, int end, boolean cutShort, boolean firstLine) {
    int first = gaps.skipBlankInLine(start);
    if (before == Context.BROKEN_ARRAY && (in.at(first) != ']' || lines.isIndented(start))) {
      return before;
    }
    int last = lines.trimEnd(first, before.isFragment() ? commentStart(first, end) : end) - 1;
    if (last < first) {
      return before.isFragment() ? before : Context.PLAIN;
    }
    int c = in.at(last);
    boolean valueDue = c == ',' || c == '[' || (c == ':' && last > first && isQuote(last - 1));
    boolean anotherCutRecord = cutShort && before == Context.AFTER_FRAGMENT && in.at(first) == '{';
    if (!anotherCutRecord && (before.isFragment() || startsInsideValue(first, last))) {
      boolean ended = "}]);".indexOf(c) >= 0 || (before == Context.AFTER_FRAGMENT && c != '{');
      return valueDue
          ? Context.FRAGMENT_BEFORE_VALUE
          : ended ? Context.AFTER_FRAGMENT : Context.IN_FRAGMENT;
    }
    if (cutShort) {
      return lines.isIndented(start) ? Context.PLAIN : Context.AFTER_FRAGMENT;
    }
    boolean mayOpenArray = firstLine || in.at(first) == '[';
    if ((mayOpenArray && lines.leavesOpen('[', first, end))
        || (valueDue && leavesContainerOpen(first, end))) {
      return Context.FRAGMENT_BEFORE_VALUE;
    }
    return c == '{' ? Context.IN_FRAGMENT : Context.PLAIN;
  }

  private boolean leavesContainerOpen(int start, int end) {
    return lines.leavesOpen('{', start, end) || lines.leavesOpen('[', start, end);
  }

  /** Where a comment starts in the line, or else its end. */
  private int commentStart(int first, int end) {
    for (int p = first; p + 1 < end; p++) {
      boolean slashes = in.at(p) == '/' && (in.at(p + 1) == '/' || in.at(p + 1) == '*');
      if (slashes && (p == first || in.at(p - 1) == ' ' || in.at(p - 1) == ',')) {
        return p;
      }
    }
    return end;
  }

  /** Whether a line starts with a closer or a quoted key, or goes on after a leading comma. */
  private boolean startsInsideValue(int first, int last) {
    int c = in.at(first);
    if (c != '"') {
      return c == '}' || c == ']' || (c == ',' && last > first);
    }
    int quote = first + 1;
    while (quote < last && in.at(quote) != '"') {
      quote++;
    }
    return quote < last && in.at(gaps.skipBlankInLine(quote + 1)) == ':';
  }

  /** Whether a line in a fragment is worth trying as a record, given its first token. */
  boolean mayHoldRecord(Context context, int first) {
    return context != Context.BROKEN_ARRAY
        && !RawLines.isCommaOrCloser(in.at(first))
        && in.at(first) != '"';
  }

  /**
   * Whether a value that was found in a fragment is a record, going by what follows it. It looks at
   * the next line only where it must, since a live log may be slow to write that.
   *
   * @param end the end of the value; negative if it is too long for that to be known
   */
  boolean isRecord(Context context, int end) {
    boolean valueDue = context == Context.FRAGMENT_BEFORE_VALUE;
    if (end < 0) {
      return context == Context.AFTER_FRAGMENT;
    }
    boolean container = (in.at(end - 1) | 0x20) == '}';
    if (container && context == Context.AFTER_FRAGMENT) {
      return !RawLines.isCommaOrCloser(in.at(gaps.skipBlankInLine(end)));
    }
    int next = in.at(gaps.skip(end));
    boolean mayBeCutOff = next == InputWindow.END && (valueDue || !container);
    return lines.isBlankFrom(end) && !mayBeCutOff && !RawLines.isCommaOrCloser(next) && next != ')';
  }

  /**
   * Whether the text before an object is the start of a larger value, rather than a prefix.
   *
   * @param lineStart where the line starts, with any indentation
   * @param first where the text starts
   */
  boolean continuesInto(Context context, int lineStart, int first, int object) {
    int last = lines.trimEnd(first, object) - 1;
    int c = in.at(last);
    if (RawLines.isCommaOrCloser(in.at(first))
        || (c == ':' && endsInQuotedKey(first, lines.trimEnd(first, last)))) {
      return true;
    }
    if (context.isFragment()
        && (in.at(first) == '/'
            || (c == ':'
                && last > first
                && (isQuote(last - 1)
                    || (lines.isIndented(lineStart) && isOneWord(first, last)))))) {
      return true;
    }
    return (c == ',' || c == '[' || c == ':') && leavesContainerOpen(first, last + 1);
  }

  /**
   * Whether the text ends in a quoted name that stands where a key would, and not in a sentence.
   */
  private boolean endsInQuotedKey(int first, int end) {
    if (end <= first || !isQuote(end - 1)) {
      return false;
    }
    int open = end - 2;
    while (open >= first && in.at(open) != in.at(end - 1)) {
      open--;
    }
    int before = lines.trimEnd(first, open);
    return before <= first || open - before > 1 || in.at(before - 1) == ',';
  }

  private boolean isOneWord(int from, int to) {
    int p = from;
    while (p < to && in.at(p) != ' ') {
      p++;
    }
    return p >= lines.trimEnd(from, to);
  }

  private boolean isQuote(int position) {
    return in.at(position) == '"' || in.at(position) == '\'';
  }
}
