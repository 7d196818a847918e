package jless.source.yaml;

/** What a line of YAML is, as far as that can be told without parsing. */
enum LineKind {
  BLANK,
  COMMENT,
  /** A {@code %YAML} or {@code %TAG} line. */
  DIRECTIVE,
  /** {@code ---}, which may have content after it. */
  START_MARKER,
  /** {@code ...} */
  END_MARKER,
  CONTENT;

  /** Classifies the line from {@code from} up to {@code to}, which excludes its line break. */
  static LineKind of(byte[] bytes, int from, int to) {
    int start = skipByteOrderMark(bytes, from, to);
    if (startsWithWord(bytes, start, to, "---")) {
      return START_MARKER;
    }
    if (startsWithWord(bytes, start, to, "...")) {
      return END_MARKER;
    }
    if (startsWithWord(bytes, start, to, "%YAML") || startsWithWord(bytes, start, to, "%TAG")) {
      return DIRECTIVE;
    }
    while (start < to && isSpace(bytes[start])) {
      start++;
    }
    return start == to ? BLANK : bytes[start] == '#' ? COMMENT : CONTENT;
  }

  /** Each document may have a byte-order mark, as it does when files are joined. */
  static int skipByteOrderMark(byte[] bytes, int from, int to) {
    boolean marked =
        to - from >= 3
            && bytes[from] == (byte) 0xEF
            && bytes[from + 1] == (byte) 0xBB
            && bytes[from + 2] == (byte) 0xBF;
    return marked ? from + 3 : from;
  }

  static boolean isSpace(int c) {
    return c == ' ' || c == '\t';
  }

  static boolean isBreak(int c) {
    return c == '\n' || c == '\r';
  }

  private static boolean startsWithWord(byte[] bytes, int from, int to, String word) {
    int end = from + word.length();
    for (int p = from; p < end; p++) {
      if (p >= to || bytes[p] != word.charAt(p - from)) {
        return false;
      }
    }
    return end == to || isSpace(bytes[end]);
  }

  /** The position of the line break that ends the line at {@code from}, or the end of the text. */
  static int end(byte[] text, int from) {
    int p = from;
    while (p < text.length && !isBreak(text[p])) {
      p++;
    }
    return p;
  }

  /** The position after the line break at {@code end}. */
  static int next(byte[] text, int end) {
    boolean crlf = end + 1 < text.length && text[end] == '\r' && text[end + 1] == '\n';
    return Math.min(text.length, end + (crlf ? 2 : 1));
  }
}
