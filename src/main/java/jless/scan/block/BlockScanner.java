package jless.scan.block;

import jless.scan.page.Boundary;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.CountedRows;
import jless.scan.page.PageBuffer;
import jless.scan.scalar.ScalarScanner;
import jless.scan.scalar.ScanState;
import jless.scan.scalar.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Scans the bulk of a page in blocks of 64 bytes, in three stages: {@link TokenMasks} finds the
 * tokens, {@link Grammar} checks their order, and {@link RowWriter} writes the rows. It knows only
 * plain JSON, and leaves anything else, and a page's last rows, to the scalar scan.
 */
public final class BlockScanner {
  private final TokenMasks tokens = new TokenMasks();
  private final Grammar grammar;
  private final ScanState state;
  private final int lookback;

  public BlockScanner(ScanState state, ScalarScanner scalar, int lookback) {
    this.grammar = new Grammar(state, scalar);
    this.state = state;
    this.lookback = lookback;
  }

  /**
   * Adds rows from the start of the page, none of which ends beyond {@code length}. With {@code
   * countOnly} it only counts them.
   */
  public void scan(@Nullable Vectors vectors, PageBuffer page, int length, boolean countOnly) {
    Boundary entry = page.entry;
    if (entry.context().isFragment()
        || entry.previous() == Previous.TEXT
        || entry.previous() == Previous.TEXT_PIECE) {
      return;
    }
    int end = validEnd(page.bytes, entry, tokens.build(vectors, page.bytes, length));
    if (end == 0) {
      return;
    }
    state.position = end;
    state.previous = Previous.VALUE;
    page.escapes |= tokens.escapeBits();
    if (countOnly) {
      int tokenBytes =
          (int) tokens.masks[(end - 1) / Vectors.BLOCK * TokenMasks.MASKS + TokenMasks.TOKEN_BYTES];
      page.counted = new CountedRows(grammar.tally(), grammar.deepest(), tokenBytes);
    } else {
      RowWriter.locate(page, tokens.masks, end);
      RowWriter.classify(page, entry.nesting().depth());
      state.sawSpacedEmpty = grammar.sawEmpty && RowWriter.joinEmptyContainers(page);
    }
  }

  /**
   * Finds the end of a value, as late as possible, up to which all is valid JSON, and moves the
   * state's depth there. Returns 0 if there is none.
   */
  private int validEnd(byte[] bytes, Boundary entry, int length) {
    boolean wholeRecords = entry.nesting().depth() == 0;
    for (int limit = length; ; state.start(entry)) {
      int last = wholeRecords ? lastRecordEnd(bytes, limit) : lastBefore(TokenMasks.COMMAS, limit);
      if (last < 0) {
        return 0;
      }
      limit = grammar.check(bytes, tokens.masks, last + 1);
      if (limit != Grammar.VALID) {
        continue;
      }
      int end = wholeRecords ? last + 1 : previousTokenEnd(bytes, last);
      if (state.depth > 0
          && grammar.topLevelStart >= 0
          && end - grammar.topLevelStart <= lookback) {
        // This value may still turn out to be text, so the scalar scan must see it from its start.
        limit = grammar.topLevelStart + 1;
        wholeRecords = true;
        continue;
      }
      if (!wholeRecords) {
        grammar.dropLastComma();
      }
      return end;
    }
  }

  /**
   * The last closer that is directly followed by an opener, or -1. In valid JSON that happens only
   * between top-level values.
   */
  private int lastRecordEnd(byte[] bytes, int limit) {
    for (int opener = lastBefore(TokenMasks.OPENERS, limit);
        opener > 0;
        opener = lastBefore(TokenMasks.OPENERS, opener)) {
      int before = previousTokenEnd(bytes, opener) - 1;
      if (before >= 0 && (bytes[before] | 0x20) == '}') {
        return before;
      }
    }
    return -1;
  }

  /** The position of the last bit of a mask before {@code limit}, or -1. */
  private int lastBefore(int mask, int limit) {
    for (int block = (limit - 1) >> 6; block >= 0; block--) {
      long bits =
          tokens.masks[block * TokenMasks.MASKS + mask]
              & (-1L >>> Math.max(0, (block + 1) * Vectors.BLOCK - limit));
      if (bits != 0) {
        return (block + 1) * Vectors.BLOCK - 1 - Long.numberOfLeadingZeros(bits);
      }
    }
    return -1;
  }

  /** The end of the token before the one at {@code next}: only white space can lie between. */
  private static int previousTokenEnd(byte[] bytes, int next) {
    int end = next;
    while (end > 0 && Tokens.isWhitespace(bytes[end - 1])) {
      end--;
    }
    return end;
  }
}
