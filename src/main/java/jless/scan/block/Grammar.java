package jless.scan.block;

import static jless.scan.block.TokenMasks.carryOut;
import static jless.scan.block.TokenMasks.scanThrough;

import java.util.Arrays;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Nesting;
import jless.scan.page.Page;
import jless.scan.page.Tally;
import jless.scan.scalar.ScalarScanner;
import jless.scan.scalar.ScanState;
import jless.scan.scalar.Tokens;

/**
 * The second stage of the block scan. It checks which token follows which, 64 bytes at a time, and
 * counts the rows. Only brackets are visited one by one.
 *
 * <p>JSON's grammar, apart from the matching of brackets, only says what may follow what. So each
 * rule needs a mask of the tokens that directly follow certain others. {@link
 * TokenMasks#scanThrough} gives that with one addition: everything but the first bytes of tokens
 * counts as a gap, and a carry runs from each marked token through the gap to the next token. A
 * carry that leaves the block enters the next block's addition. The first token of the input counts
 * as following a top-level value. Here are the masks for a valid line, with the bits in gaps left
 * out of the sums:
 *
 * <pre>
 * input            {"a": [1, 22], "b": {}} {"c":3}
 * gaps             ..11.1...1.1..1.11.1...1..11...
 * objects          111111......1111111111..111111.
 * afterOpeners     .1.....1.............1...1.....
 * afterSeparators  ......1...1....1....1........1.
 * members          .1.............1.....1...1.....
 * keys             .1.............1.........1.....
 * afterKeys        ....1.............1.........1..
 * afterTopLevel    1.......................1......
 * </pre>
 *
 * <p>{@code members} are the tokens after an opener or a comma in an object. They are keys unless
 * they are closers. The rules are then:
 *
 * <ul>
 *   <li>No comma follows an opener.
 *   <li>No comma or closer follows a comma or a colon.
 *   <li>Every key is a string.
 *   <li>The tokens after keys are exactly the colons.
 *   <li>Only an opener follows a top-level value.
 *   <li>Any other token follows a value, so it is a comma or a closer.
 * </ul>
 *
 * <p>This line breaks the second rule and the last:
 *
 * <pre>
 * input            {"a": [1, ], "b": 2 3}
 * afterSeparators  ......1...1..1....1...
 * wrong            ..........1.........1.
 * </pre>
 */
public final class Grammar {
  /** What {@link #check} returns if it finds nothing wrong. */
  static final int VALID = -1;

  private final ScanState state;
  private final ScalarScanner scalar;

  /**
   * The number of rows so far, by {@link Page#depthCode}. An opener counts for its first child, and
   * a comma for the row after it.
   */
  private final int[] counts = new int[2 * Nesting.MAX_DEPTH + 4];

  private byte[] bytes = {};
  private int shallowest;
  private int deepest;

  /** Where the latest top-level value starts; -1 if that is before the page. */
  int topLevelStart;

  /** Whether there was an empty container. */
  boolean sawEmpty;

  /** The bytes of the current block whose innermost open container is an object. */
  private long objects;

  /** The closers of top-level values in the current block. */
  private long topLevelEnds;

  Grammar(ScanState state, ScalarScanner scalar) {
    this.state = state;
    this.scalar = scalar;
  }

  /**
   * Checks the tokens before {@code limit}, and moves the state's depth past them.
   *
   * @return {@link #VALID}, or the start of the block in which something is not plain JSON
   */
  int check(byte[] text, long[] masks, int limit) {
    boolean afterOpener = state.previous == Previous.OPENER;
    start(text, afterOpener);
    long openerCarry = afterOpener ? 1 : 0;
    long memberCarry = afterOpener && state.closers[state.depth] == '}' ? 1 : 0;
    long topLevelCarry = state.depth == 0 ? 1 : 0;
    long separatorCarry = 0;
    long keyCarry = 0;
    long empties = 0;
    if (state.closers[state.depth] == Nesting.UNKNOWN && !guess(0)) {
      return 0;
    }
    for (int position = 0, at = 0;
        position < limit;
        position += Vectors.BLOCK, at += TokenMasks.MASKS) {
      long inRange = -1L >>> Math.max(0, position + Vectors.BLOCK - limit);
      long openers = masks[at + TokenMasks.OPENERS] & inRange;
      long closers = masks[at + TokenMasks.CLOSERS] & inRange;
      long commas = masks[at + TokenMasks.COMMAS] & inRange;
      long colons = masks[at + TokenMasks.COLONS];
      long gaps = ~TokenMasks.tokens(masks, at);

      long afterOpeners = scanThrough(openers, gaps, openerCarry);
      openerCarry = carryOut(openers, gaps, afterOpeners);
      empties |= afterOpeners & closers;
      if (!matchBrackets(position, openers | closers, commas, afterOpeners)) {
        return position;
      }
      long afterSeparators = scanThrough(commas | colons, gaps, separatorCarry);
      separatorCarry = carryOut(commas | colons, gaps, afterSeparators);
      long members = scanThrough((openers | commas) & objects, gaps, memberCarry);
      memberCarry = carryOut((openers | commas) & objects, gaps, members);
      long keys = members & ~gaps & ~closers;
      long afterKeys = scanThrough(keys, gaps, keyCarry);
      keyCarry = carryOut(keys, gaps, afterKeys);
      long afterTopLevel = scanThrough(topLevelEnds, gaps, topLevelCarry);
      topLevelCarry = carryOut(topLevelEnds, gaps, afterTopLevel);
      masks[at + TokenMasks.KEYS] = keys;

      // One term for each of the rules in the class comment, in their order.
      long wrong =
          (afterOpeners & commas)
              | (afterSeparators & (commas | closers))
              | (keys & ~masks[at + TokenMasks.STRING_STARTS])
              | (afterKeys ^ colons)
              | (afterTopLevel & ~openers)
              | ~(afterOpeners | afterSeparators | afterKeys | afterTopLevel | commas | closers);
      if ((wrong & ~gaps & inRange) != 0) {
        return position;
      }
    }
    sawEmpty = empties != 0;
    return VALID;
  }

  private void start(byte[] text, boolean afterOpener) {
    Arrays.fill(counts, 2 * shallowest, 2 * deepest + 2, 0);
    bytes = text;
    shallowest = state.depth;
    deepest = state.depth;
    topLevelStart = -1;
    counts[2 * state.depth] = afterOpener ? 1 : 0;
  }

  /**
   * Matches the brackets of a block, counts its rows, and sets {@link #objects} and {@link
   * #topLevelEnds}. Returns false if they do not match, or if the scalar scan has to judge them.
   */
  private boolean matchBrackets(int position, long brackets, long commas, long afterOpeners) {
    byte[] closers = state.closers;
    int[] rows = counts;
    int depth = state.depth;
    long inObject = isObject(closers[depth]);
    long uncounted = commas;
    topLevelEnds = 0;
    for (long rest = brackets; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      long onward = -1L << bit;
      rows[2 * depth] += Long.bitCount(uncounted & ~onward);
      uncounted &= onward;
      int c = bytes[position + bit];
      if ((c & 2) != 0) { // Of the brackets, only the openers have this bit.
        if (depth == 0 ? !startTopLevelValue(position + bit) : depth == Nesting.MAX_DEPTH) {
          return false;
        }
        closers[++depth] = (byte) (c + 2);
        deepest = Math.max(deepest, depth);
        rows[2 * depth]++;
      } else if (closers[depth] != c) {
        return false;
      } else {
        // An empty container has neither the first child that was counted for it, nor a closer.
        int empty = (int) (afterOpeners >>> bit) & 1;
        rows[2 * depth] -= empty;
        rows[2 * --depth + 1] += 1 - empty;
        shallowest = Math.min(shallowest, depth);
        topLevelEnds |= depth == 0 ? 1L << bit : 0;
        state.depth = depth;
        if (closers[depth] == Nesting.UNKNOWN && !guess(position + bit + 1)) {
          return false;
        }
      }
      inObject = (inObject & ~onward) | (isObject(closers[depth]) & onward);
    }
    rows[2 * depth] += Long.bitCount(uncounted);
    state.depth = depth;
    objects = inObject;
    return true;
  }

  /**
   * All ones for a closing brace, which has bit 5 set. Zero for a closing bracket or the top level.
   */
  private static long isObject(int closer) {
    return (long) closer << 58 >> 63;
  }

  /**
   * Counts a top-level opener, and returns whether it surely starts a value rather than a line of
   * prose.
   */
  private boolean startTopLevelValue(int position) {
    topLevelStart = position;
    counts[0]++;
    int next = position + 1;
    while (bytes[position] == '[' && next < bytes.length - 1 && Tokens.isWhitespace(bytes[next])) {
      next++;
    }
    return Tokens.isSurelyJsonStart(bytes[position], bytes[next]);
  }

  /** Has the scalar scan tell which kind of container is open at the position. */
  private boolean guess(int position) {
    state.position = position;
    return scalar.guessContainer();
  }

  /** Takes back the row that was counted for the last token, a comma. */
  void dropLastComma() {
    counts[2 * state.depth]--;
  }

  int deepest() {
    return deepest;
  }

  /** The {@link Tally} of the rows. */
  int[] tally() {
    return Tally.of(counts, 2 * shallowest, 2 * deepest + 1);
  }
}
