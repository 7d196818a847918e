package jless.records.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import java.util.Set;
import jless.json.Text;
import jless.json.Value;
import jless.records.time.Timestamp;

/** What the text before a record, or a line of text, says about its line. */
final class Prefixes {
  /** A time is looked for after labels that end within this many bytes. */
  private static final int LONGEST_LABELS = 200;

  static final Set<String> LEVEL_WORDS =
      Set.of(
          "TRACE",
          "DEBUG",
          "INFO",
          "NOTICE",
          "WARN",
          "WARNING",
          "ERROR",
          "ERR",
          "SEVERE",
          "CRITICAL",
          "CRIT",
          "FATAL",
          "PANIC");

  private Prefixes() {}

  /** As much of a line as can matter here, and that in memory, however long the line is. */
  static Text startOf(Text line) {
    return line.isInMemory()
        ? line
        : Value.ofText(line.head(2 * LONGEST_LABELS).toByteArray()).token();
  }

  /**
   * Whether a prefix is a sentence that quotes the JSON after it, and not a label such as {@code
   * web-1 |} or {@code 2026-01-15T10:00:00Z stdout F}. It is if it has a level of its own, or two
   * plain words in a row.
   */
  static boolean isSentence(Text prefix) {
    byte[] bytes = prefix.bytes();
    boolean afterWord = false;
    for (int from = prefix.from(), to; from < prefix.to(); from = to + 1) {
      to = from;
      while (to < prefix.to() && bytes[to] != ' ' && bytes[to] != '\t') {
        to++;
      }
      boolean isWord = isPlainWord(bytes, from, to);
      if ((isWord && afterWord) || hasLevel(bytes, from, to)) {
        return true;
      }
      if (from != to) {
        afterWord = isWord;
      }
    }
    return false;
  }

  /** Two or more letters, perhaps with a colon or a comma after them. */
  private static boolean isPlainWord(byte[] bytes, int from, int to) {
    int end = to > from && (bytes[to - 1] == ':' || bytes[to - 1] == ',') ? to - 1 : to;
    return end - from >= 2 && lettersEnd(bytes, from, end) == end;
  }

  /** Finds ERROR, also as in {@code ERROR:root:}, and {@code [error]} or {@code level=error}. */
  private static boolean hasLevel(byte[] bytes, int from, int to) {
    for (int start = from, end; start < to; start = end + 1) {
      end = lettersEnd(bytes, start, to);
      boolean marked =
          start > from
              && (bytes[start - 1] == '='
                  || (bytes[start - 1] == '[' && end < to && bytes[end] == ']'));
      // A colour's sequence ends in "m", which is no part of the word.
      int word = start > from && end > start && bytes[start] == 'm' && !marked ? start + 1 : start;
      if (end - word >= 3
          && end - word <= 8
          && (marked || (bytes[word] <= 'Z' && bytes[end - 1] <= 'Z'))
          && LEVEL_WORDS.contains(
              new String(bytes, word, end - word, ISO_8859_1).toUpperCase(Locale.ROOT))) {
        return true;
      }
    }
    return false;
  }

  private static int lettersEnd(byte[] bytes, int from, int to) {
    int end = from;
    while (end < to && (bytes[end] | 0x20) >= 'a' && (bytes[end] | 0x20) <= 'z') {
      end++;
    }
    return end;
  }

  /** Reads the time with which a text starts, perhaps in brackets or after labels. */
  static boolean readTime(Text text, Timestamp time) {
    byte[] bytes = text.bytes();
    int limit = Math.min(text.to(), text.from() + LONGEST_LABELS);
    for (int at = text.from(); at < limit; at++) {
      boolean first =
          at == text.from()
              || (at - text.from() >= 2
                  && bytes[at - 1] == ' '
                  && (bytes[at - 2] == '|' || bytes[at - 2] == ']'));
      if (first && time.readStart(bytes, bytes[at] == '[' ? at + 1 : at, text.to())) {
        return true;
      }
    }
    return false;
  }
}
