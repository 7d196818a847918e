package jless.scan.block;

import jless.scan.page.Boundary;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.CountedRows;
import jless.scan.page.PageBuffer;
import jless.scan.scalar.RowScanner;
import jless.scan.scalar.ScanState;
import jless.scan.scalar.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Scans the bulk of a page in blocks of 64 bytes. It knows only plain JSON, and leaves anything
 * else, and a page's last rows, to the scalar scanner.
 */
public final class BlockScanner {
  private final TokenMasks tokens = new TokenMasks();
  private final Grammar grammar;
  private final ScanState state;
  private final int lookback;

  public BlockScanner(ScanState state, RowScanner scalar, int lookback) {
    this.grammar = new Grammar(state, scalar);
    this.state = state;
    this.lookback = lookback;
  }

  /**
   * Takes rows from the start of the page, none of which ends beyond {@code length}. If it is
   * {@code countOnly}, it only counts them.
   */
  public void scan(@Nullable Vectors vectors, PageBuffer page, int length, boolean countOnly) {
    Boundary entry = page.entry;
    if (entry.damaged()
        || entry.previous() == Previous.TEXT
        || entry.previous() == Previous.TEXT_PIECE) {
      return;
    }
    int end = soundEnd(page.bytes, entry, tokens.build(vectors, page.bytes, length));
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

  /** The end of a late value up to which all is sound, with the depth moved there; or 0. */
  private int soundEnd(byte[] bytes, Boundary entry, int length) {
    boolean wholeRecords = entry.nesting().depth() == 0;
    for (int limit = length; ; state.start(entry)) {
      int last = wholeRecords ? lastRecordEnd(bytes, limit) : lastBefore(TokenMasks.COMMAS, limit);
      if (last < 0) {
        return 0;
      }
      limit = grammar.check(bytes, tokens.masks, last + 1);
      if (limit != Grammar.SOUND) {
        continue;
      }
      int end = wholeRecords ? last + 1 : trim(bytes, last);
      if (state.depth > 0 && grammar.rootStart >= 0 && end - grammar.rootStart <= lookback) {
        // It may yet turn out to be text, which the scalar scanner has to judge from its start.
        limit = grammar.rootStart + 1;
        wholeRecords = true;
        continue;
      }
      if (!wholeRecords) {
        grammar.dropLastComma();
      }
      return end;
    }
  }

  /** The last closer that an opener follows, which is sound only at the top level; or -1. */
  private int lastRecordEnd(byte[] bytes, int limit) {
    for (int opener = lastBefore(TokenMasks.OPENERS, limit);
        opener > 0;
        opener = lastBefore(TokenMasks.OPENERS, opener)) {
      int before = trim(bytes, opener) - 1;
      if (before >= 0 && (bytes[before] | 0x20) == '}') {
        return before;
      }
    }
    return -1;
  }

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
  private static int trim(byte[] bytes, int next) {
    int end = next;
    while (end > 0 && Tokens.isWhitespace(bytes[end - 1])) {
      end--;
    }
    return end;
  }
}
