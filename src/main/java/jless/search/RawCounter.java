package jless.search;

import java.util.Arrays;
import jless.base.Words;
import jless.document.Document;
import jless.document.PageTable;
import jless.format.Out;
import jless.json.JsonString;
import jless.json.Value;
import jless.json.ValueParser;
import jless.scan.page.DepthRange;
import jless.scan.scalar.Dialect;
import jless.search.pattern.MatchFinder;
import jless.search.pattern.Regex;
import jless.search.text.SearchWindows.Cut;
import org.jspecify.annotations.Nullable;

/**
 * Counts matches in the stored bytes, without parsing them or making their text. That gives the
 * right count for a pattern such as {@code \d+} or {@code \b[A-Z]{8}\b}, which cannot match any of
 * the characters that delimit tokens, since only around those do the two texts differ. For one
 * thread.
 */
final class RawCounter {
  /** What {@link #count} returns if the window's text has to be made after all. */
  static final int UNKNOWN = -1;

  /** All that can stand between two tokens. */
  private static final String DELIMITERS = " \t\r\n,:[]{}\0\u001E\u001F\uFEFF";

  private static final Regex UNICODE_ESCAPE = Regex.literal("\\u", false);

  /** Parsing lines to see whether they are text pays only if it is needed this seldom. */
  private static final int BYTES_PER_PARSED_LINE = 1024;

  private final Document document;
  private final boolean matchesQuotes;
  private final ValueParser parser = new ValueParser();
  private final MatchFinder finder;
  private final MatchFinder escapes = UNICODE_ESCAPE.finder();
  private final Out shown = Out.inMemory();
  private byte[] buffer = {};

  // The last table that was checked for top-level scalars, and whether it has several.
  private @Nullable PageTable checked;
  private boolean hasLooseScalars;

  RawCounter(Document document, Regex regex, MatchFinder finder) {
    this.document = document;
    this.matchesQuotes = !regex.isBlindTo("\"");
    this.finder = finder;
  }

  /** Whether a pattern has the same matches however the tokens are laid out. */
  static boolean suits(Regex regex) {
    return regex.isBlindTo(DELIMITERS);
  }

  /** The number of matches between two cuts, none of which crosses either; or {@link #UNKNOWN}. */
  int count(PageTable table, Cut from, Cut to) {
    if (from.position() > 0 || to.position() > 0 || table.diagnostics().quirks() != 0) {
      return UNKNOWN; // A cut may split a match, and a comment is not searched.
    }
    if (matchesQuotes && hasLooseScalars(table)) {
      return UNKNOWN; // The text has a line break between "a""b", where the input has nothing.
    }
    boolean escaped = false;
    for (int page = from.page(); page < to.page(); page++) {
      if (table.isRespelled(page)) {
        return UNKNOWN;
      }
      escaped |= table.escapes(page) != 0;
    }
    // One byte more is read on each side, to see whether a cut is in the middle of a text line.
    long offset = Math.max(0, table.offset(from.page()) - 1);
    int start = (int) (table.offset(from.page()) - offset);
    int end = (int) (table.offset(to.page()) - offset);
    int length = (int) Math.min(end + 1L, table.offset(table.pages()) - offset);
    if (buffer.length < length) {
      buffer = new byte[length + length / 4];
    }
    document.index().scan().store().read(offset, buffer, 0, length);
    if (!isTokenEdge(start, length) || !isTokenEdge(end, length)) {
      return UNKNOWN;
    }
    int count = count(buffer, length, start, end);
    return escaped ? withEscapesShown(count, start, end, table) : count;
  }

  /**
   * Corrects a count for the {@code u} escapes, which are searched as their characters. A text line
   * is searched as it is written, so a difference stands only if the escape is surely not in one.
   */
  private int withEscapesShown(int countAsWritten, int start, int end, PageTable table) {
    int linesLeft = 1 + (end - start) / BYTES_PER_PARSED_LINE;
    boolean mayBeText = table.diagnostics().textLines() > 0;
    int count = countAsWritten;
    int wordEnd = start;
    for (escapes.reset(buffer, end, start, end); escapes.next(); ) {
      if (escapes.end() <= wordEnd) {
        continue;
      }
      int wordStart = escapes.end() - 2;
      while (wordStart > start && !isDelimiter(buffer[wordStart - 1])) {
        wordStart--;
      }
      wordEnd = escapes.end();
      while (wordEnd < end && !isDelimiter(buffer[wordEnd])) {
        wordEnd++;
      }
      JsonString.writeShown(shown.clear(), buffer, wordStart, wordEnd);
      int gained =
          count(shown.array(), shown.size(), 0, shown.size())
              - count(buffer, wordEnd, wordStart, wordEnd);
      if (gained != 0 && mayBeText && (linesLeft-- == 0 || !isInRecord(table, wordStart, end))) {
        return UNKNOWN;
      }
      count += gained;
    }
    return count;
  }

  /** Whether the line round an index is a whole object, which the scan never takes for text. */
  private boolean isInRecord(PageTable table, int index, int end) {
    int from = index;
    while (from > 0 && buffer[from - 1] != '\n') {
      from--;
    }
    int to = Words.indexOf(buffer, index, end, '\n');
    Dialect dialect = document.index().scan().dialect();
    boolean recovers =
        table.diagnostics().damage() == null
            && (dialect == Dialect.LENIENT || dialect == Dialect.LOG);
    if (!recovers || from == 0 || to == end || buffer[from] != '{') {
      return false;
    }
    Value line = parser.parse(Arrays.copyOfRange(buffer, from, to), to - from);
    return line != null && line.kind().isObject() && !line.hasPrefix();
  }

  /** Whether the top level has several values that are neither containers nor text lines. */
  @SuppressWarnings("ReferenceEquality") // Tables are told apart by identity.
  private boolean hasLooseScalars(PageTable table) {
    if (table != checked) {
      checked = table;
      long values = document.at(table).childCount(Document.NONE);
      long containers =
          document.seek(0, table.rows(), Long.MAX_VALUE, DepthRange.closers(0)).passed();
      hasLooseScalars = values - containers - table.diagnostics().textLines() > 1;
    }
    return hasLooseScalars;
  }

  private int count(byte[] text, int length, int from, int to) {
    finder.reset(text, length, from, to);
    return finder.count();
  }

  private boolean isTokenEdge(int index, int length) {
    return index == 0
        || index == length
        || isDelimiter(buffer[index - 1])
        || isDelimiter(buffer[index]);
  }

  private static boolean isDelimiter(byte value) {
    return value >= 0 && DELIMITERS.indexOf(value) >= 0;
  }
}
