package jless.scan.block;

import jless.scan.page.Boundary.Context;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.CountedRows;
import jless.scan.page.PageBuffer;
import jless.scan.page.Projection;
import jless.scan.page.RawFinder;
import jless.scan.scalar.InputWindow;
import jless.scan.scalar.ScalarScanner;
import jless.scan.scalar.ScanState;
import jless.scan.scalar.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Scans the bulk of a page in blocks of 64 bytes, in three stages: {@link TokenMasks} finds the
 * tokens, {@link Grammar} checks their order, and {@link RowWriter} writes the rows. The first
 * stage covers the whole page at once. The other two take one <em>run</em> of plain JSON at a time,
 * and the scalar scan takes whatever lies between two runs.
 */
public final class BlockScanner {
  /** The masks reach this far beyond a page's length, to cover the token after its last row. */
  private static final int LOOKAHEAD = 2 * TokenMasks.BLOCK;

  private final InputWindow in;
  private final ScanState state;
  private final ScalarScanner scalar;
  private final Brackets brackets;
  private final Grammar grammar;
  private final PrefixedLines lines;
  private final SparseWriter sparse;

  private TokenMasks masks = new TokenMasks(0);

  /** No row of the present page that a run takes may end beyond this position. */
  private int length;

  // Where the present run starts.
  private int from;
  private int entryDepth;
  private byte[] entryClosers = {};

  public BlockScanner(InputWindow in, ScanState state, ScalarScanner scalar) {
    this.in = in;
    this.state = state;
    this.scalar = scalar;
    this.brackets = new Brackets(state, scalar);
    this.grammar = new Grammar(state, brackets);
    this.lines = new PrefixedLines(scalar, state.lookback);
    this.sparse = new SparseWriter(brackets, this::writeValues);
  }

  /**
   * Finds the tokens of a page whose rows are wanted up to {@code pageLength}. A sieve or a
   * projection lets it leave some out.
   */
  public void startPage(
      PageBuffer page, int pageLength, @Nullable RawFinder sieve, @Nullable Projection projection) {
    length = Math.min(pageLength, Brackets.MAX_LENGTH - LOOKAHEAD);
    int available = Math.min(in.filled, length + LOOKAHEAD);
    if (!masks.hasRoomFor(available)) {
      masks = new TokenMasks(available + available / 8);
    }
    masks.build(page.bytes, available);
    page.escapes |= masks.escapeBits();
    sparse.startPage(page, masks, sieve, projection);
  }

  /**
   * Adds the run of rows at the state's position, and returns whether there is one. With {@code
   * countOnly} it only counts them.
   */
  public boolean scanRun(PageBuffer page, boolean countOnly) {
    from = state.position;
    entryDepth = state.depth;
    int limit = Math.min(masks.length, length + 1);
    if (from >= limit
        || state.context.isFragment()
        || state.context == Context.HEADERS
        || state.previous == Previous.TEXT_PIECE
        || (state.previous == Previous.TEXT && Tokens.isLineEnd(page.bytes[from] & 0xFF))) {
      return false;
    }
    int lineStart = entryDepth == 0 ? lineStart(page.bytes) : -1;
    boolean prefixed =
        lineStart >= 0
            && lineStart < limit
            && page.bytes[lineStart] != '{'
            && state.context == Context.PLAIN;
    return (prefixed
            && scanPrefixedLines(page, lineStart, Math.min(masks.length, length), countOnly))
        || scanPlain(page, limit, countOnly);
  }

  /** The start of the line that begins at the run's start or right after it; or -1. */
  private int lineStart(byte[] bytes) {
    if (state.previous != Previous.VALUE) {
      return state.previous == Previous.TEXT ? from : -1;
    }
    int lineFeed = bytes[from] == '\r' ? from + 1 : from;
    return bytes[lineFeed] == '\n' ? lineFeed + 1 : -1;
  }

  private boolean scanPlain(PageBuffer page, int limit, boolean countOnly) {
    if (!masks.isBetweenTokens(from)) {
      return false;
    }
    if (entryClosers.length <= entryDepth) {
      entryClosers = new byte[2 * entryDepth + 1];
    }
    System.arraycopy(state.closers, 0, entryClosers, 0, entryDepth + 1);
    int end = validEnd(page.bytes, masks.validEnd(from, limit));
    if (end > from) {
      boolean wholeValues = entryDepth == 0 && state.depth == 0;
      if (!wholeValues || !sparse.write(page, masks, from, end)) {
        masks.include(from, end);
        addRows(page, end, countOnly);
      }
      endRun(end);
    }
    return end > from;
  }

  /**
   * Finds the end of a value, as late as possible before {@code tokensEnd}, up to which all is
   * valid JSON, and moves the state's depth there. If there is none, it leaves the state as it was
   * and returns -1.
   */
  private int validEnd(byte[] bytes, int tokensEnd) {
    boolean wholeRecords = entryDepth == 0;
    for (int limit = tokensEnd; ; restoreEntry()) {
      int last =
          wholeRecords
              ? lastRecordEnd(bytes, Math.min(limit, length))
              : masks.lastIn(masks.commas, from, limit);
      int end = wholeRecords || last < 0 ? last + 1 : previousTokenEnd(bytes, from, last);
      if (end <= from) {
        return -1;
      }
      masks.include(from, last + 1);
      limit = grammar.check(bytes, masks, last + 1);
      if (limit != Grammar.VALID) {
        continue;
      }
      if (state.depth > 0
          && brackets.topLevelStart >= 0
          && end - brackets.topLevelStart <= state.lookback) {
        // This value may still turn out to be text, so the scalar scan must see it from its start.
        limit = brackets.topLevelStart;
        wholeRecords = true;
        continue;
      }
      if (!wholeRecords) {
        brackets.dropLastComma();
      }
      return end;
    }
  }

  private void restoreEntry() {
    state.position = from;
    state.depth = entryDepth;
    System.arraycopy(entryClosers, 0, state.closers, 0, entryDepth + 1);
  }

  /**
   * The last closer before {@code limit} that no comma or closer follows, as at the top level; or
   * -1.
   */
  private int lastRecordEnd(byte[] bytes, int limit) {
    int closer = masks.lastIn(masks.closers, from, limit);
    for (; closer >= 0; closer = masks.lastIn(masks.closers, from, closer)) {
      int next = closer + 1;
      while (next < masks.length && Tokens.isWhitespace(bytes[next])) {
        next++;
      }
      if (bytes[next] != ',' && (bytes[next] | 0x20) != '}') {
        break;
      }
    }
    return closer;
  }

  private boolean scanPrefixedLines(PageBuffer page, int lineStart, int limit, boolean countOnly) {
    lines.find(page, masks, lineStart, limit);
    for (int end = lines.cutAt(limit); end > from; ) {
      masks.include(from, end);
      int prefixes = lines.exclude(masks);
      int wrong = grammar.check(page.bytes, masks, end);
      // An opener can follow a closer only at the top level, so each line holds whole values.
      if (wrong == Grammar.VALID && state.depth == 0 && brackets.topLevelValues() == lines.count) {
        int firstRow = page.rows;
        state.position = from;
        scalar.recordPrefixes(page, lineStart, prefixes);
        addRows(page, end, countOnly);
        endRun(end);
        if (!countOnly) {
          lines.attach(page, firstRow);
        }
        return true;
      }
      state.position = from;
      state.depth = 0;
      end = lines.cutAt(wrong == Grammar.VALID ? (from + end) / 2 : Math.min(wrong, end - 1));
    }
    return false;
  }

  private void addRows(PageBuffer page, int end, boolean countOnly) {
    if (countOnly) {
      CountedRows run = new CountedRows(brackets.tally(), brackets.deepest, grammar.tokenBytes);
      page.counted = page.counted == null ? run : page.counted.plus(run);
    } else {
      writeRows(page, from, end);
    }
  }

  private void writeValues(PageBuffer page, int start, int end) {
    masks.include(start, end);
    writeRows(page, start, end);
  }

  private void writeRows(PageBuffer page, int start, int end) {
    int firstRow = page.rows;
    RowWriter.locate(page, masks, start, end);
    RowWriter.classify(page, firstRow, entryDepth);
    state.sawSpacedEmpty |= brackets.sawEmpty() && RowWriter.joinEmptyContainers(page, firstRow);
  }

  private void endRun(int end) {
    state.position = end;
    state.previous = Previous.VALUE;
  }

  /**
   * The end of what comes before {@code next}, less white space, but no earlier than {@code start}.
   */
  static int previousTokenEnd(byte[] bytes, int start, int next) {
    int end = next;
    while (end > start && Tokens.isWhitespace(bytes[end - 1])) {
      end--;
    }
    return end;
  }
}
