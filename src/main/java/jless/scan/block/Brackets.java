package jless.scan.block;

import static jless.scan.block.TokenMasks.BLOCK;
import static jless.scan.block.TokenMasks.carryOut;
import static jless.scan.block.TokenMasks.scanThrough;

import java.util.Arrays;
import jless.scan.page.Boundary;
import jless.scan.page.Nesting;
import jless.scan.page.Tally;
import jless.scan.scalar.ScalarScanner;
import jless.scan.scalar.ScanState;
import jless.scan.scalar.Tokens;

/**
 * Matches the brackets of a run one by one, and counts the rows between them by depth.
 *
 * <p>A container has a row for its opener, one for its closer and one for each child, and one child
 * more than it has commas. So it is enough to count the commas, the closers and the empty
 * containers at each depth. The three counts share a {@code long}, so that a bracket costs one
 * addition to memory.
 */
final class Brackets {
  private static final int COUNT_BITS = 21;

  /** No count may overflow, so one pass covers no more bytes than this. */
  static final int MAX_LENGTH = (1 << COUNT_BITS) - 1;

  private static final int EMPTY_SHIFT = 2 * COUNT_BITS;
  private static final long CLOSER = 1L << COUNT_BITS;

  private final ScanState state;
  private final ScalarScanner scalar;

  /**
   * By the depth of the containers' children: their commas, their closers, and how many were empty.
   */
  private final long[] counts = new long[Nesting.MAX_DEPTH + 2];

  private int[] positions = {};

  // For each block: its brackets, its commas, and how many commas of this pass come before it.
  private long[] brackets = {};
  private long[] commas = {};
  private int[] commasBefore = {};

  private byte[] bytes = {};
  private int entryDepth;
  private boolean entryAfterOpener;

  /** Where the latest top-level value starts; -1 if that is before the pass. */
  int topLevelStart;

  /** Where each of the {@link #topLevelValues} starts. */
  int[] topLevelStarts = {};

  int topLevelCount;

  // The range of depths that the pass has reached, once finish() has worked it out.
  private int shallowest;
  int deepest;

  Brackets(ScanState state, ScalarScanner scalar) {
    this.state = state;
    this.scalar = scalar;
  }

  /**
   * Starts a pass at the state's position. Returns false if the container there is of no known
   * kind.
   */
  boolean start(byte[] text) {
    Arrays.fill(counts, shallowest, deepest + 1, 0);
    bytes = text;
    entryDepth = state.depth;
    entryAfterOpener = state.previous == Boundary.Previous.OPENER;
    topLevelStart = -1;
    topLevelCount = 0;
    return state.closers[state.depth] != Nesting.UNKNOWN || scalar.guessContainer();
  }

  /**
   * Matches the included brackets of the blocks {@code [fromBlock, toBlock)}, moves the state's
   * depth past them, and fills in {@link TokenMasks#objects} and {@link TokenMasks#firsts}.
   *
   * @return the first bracket that does not match or that the scalar scan has to judge, or else
   *     {@link Grammar#VALID}
   */
  int match(TokenMasks masks, int fromBlock, int toBlock) {
    if (commas.length <= toBlock) {
      positions = new int[(masks.starts.length + 1) * BLOCK];
      brackets = new long[masks.starts.length];
      commas = new long[masks.starts.length + 1];
      commasBefore = new int[masks.starts.length + 1];
    }
    Arrays.fill(masks.objects, fromBlock, toBlock, 0);
    select(masks, fromBlock, toBlock);
    int found = locate(fromBlock, toBlock);
    return visit(found, masks.firsts, masks.objects, commasBefore[toBlock]);
  }

  /** Picks the included brackets and commas of each block, and finds the tokens after openers. */
  private void select(TokenMasks masks, int fromBlock, int toBlock) {
    int commasSoFar = 0;
    long carry = entryAfterOpener ? 1 : 0;
    for (int block = fromBlock; block < toBlock; block++) {
      long tokens = masks.starts[block] & masks.included[block];
      long openers = masks.openers[block] & tokens;
      long blockCommas = masks.commas[block] & tokens;
      long firsts = scanThrough(openers, ~tokens, carry);
      carry = carryOut(openers, ~tokens, firsts);
      brackets[block] = openers | (masks.closers[block] & tokens);
      masks.firsts[block] = firsts;
      commas[block] = blockCommas;
      commasBefore[block] = commasSoFar;
      commasSoFar += Long.bitCount(blockCommas);
    }
    commasBefore[toBlock] = commasSoFar;
  }

  /**
   * Lists the brackets in {@link #positions}, and returns how many there are. The processor cannot
   * predict how many a block has, so this writes four at a time, and overwrites the surplus later.
   */
  private int locate(int fromBlock, int toBlock) {
    int[] list = positions;
    int found = 0;
    for (int block = fromBlock; block < toBlock; block++) {
      long rest = brackets[block];
      int at = found;
      found += Long.bitCount(rest);
      do {
        list[at] = block * BLOCK + Long.numberOfTrailingZeros(rest);
        rest &= rest - 1;
        list[at + 1] = block * BLOCK + Long.numberOfTrailingZeros(rest);
        rest &= rest - 1;
        list[at + 2] = block * BLOCK + Long.numberOfTrailingZeros(rest);
        rest &= rest - 1;
        list[at + 3] = block * BLOCK + Long.numberOfTrailingZeros(rest);
        rest &= rest - 1;
        at += 4;
      } while (rest != 0);
    }
    return found;
  }

  private int visit(int found, long[] firsts, long[] objects, int allCommas) {
    byte[] closers = state.closers;
    int depth = state.depth;
    int counted = 0;
    long inObject = isObject(closers[depth]);
    for (int i = 0; i < found; i++) {
      int position = positions[i];
      int block = position >>> 6;
      long onward = -1L << position;
      int commasSoFar = commasBefore[block] + Long.bitCount(commas[block] & ~onward);
      long count = counts[depth] + commasSoFar - counted;
      counted = commasSoFar;
      int c = bytes[position];
      if ((c & 2) != 0) { // Of the brackets, only the openers have this bit.
        counts[depth] = count;
        if (depth == 0 ? !startTopLevelValue(position, firsts) : depth == Nesting.MAX_DEPTH) {
          return stop(position, depth);
        }
        closers[++depth] = (byte) (c + 2);
      } else if (closers[depth] == c) {
        counts[depth--] = count + CLOSER + ((firsts[block] >>> position & 1) << EMPTY_SHIFT);
        if (closers[depth] == Nesting.UNKNOWN && !guess(position + 1, depth)) {
          return stop(position, depth);
        }
      } else {
        return stop(position, depth);
      }
      long nowInObject = isObject(closers[depth]);
      objects[block] ^= (inObject ^ nowInObject) & onward;
      inObject = nowInObject;
    }
    counts[depth] += allCommas - counted;
    return stop(Grammar.VALID, depth);
  }

  private int stop(int result, int depth) {
    state.depth = depth;
    return result;
  }

  /**
   * All ones for a closing brace, which has bit 5 set. Zero for a closing bracket or the top level.
   */
  static long isObject(int closer) {
    return (long) closer << 58 >> 63;
  }

  /**
   * Whether an opener at the top level surely starts a value, and no comma has come there before
   * it.
   */
  private boolean startTopLevelValue(int start, long[] firsts) {
    firsts[start / BLOCK] |= 1L << start;
    topLevelStart = start;
    if (topLevelCount == topLevelStarts.length) {
      topLevelStarts = Arrays.copyOf(topLevelStarts, 2 * topLevelCount + 64);
    }
    topLevelStarts[topLevelCount++] = start;

    int next = start + 1;
    while (bytes[start] == '[' && next < bytes.length - 1 && Tokens.isWhitespace(bytes[next])) {
      next++;
    }
    return counts[0] == 0 && Tokens.isSurelyJsonStart(bytes[start], bytes[next]);
  }

  /** Has the scalar scan tell which kind of container is open at the position. */
  private boolean guess(int position, int depth) {
    state.position = position;
    state.depth = depth;
    return scalar.guessContainer();
  }

  /** Ends a pass, however that went. Returns false if it met a comma at the top level. */
  boolean finish() {
    shallowest = entryDepth;
    while (closed(shallowest) > 0) {
      shallowest--;
    }
    deepest = Math.max(entryDepth, state.depth);
    while (closed(deepest + 1) > 0) {
      deepest++;
    }
    return counts[0] == 0;
  }

  /** Takes back the row that was counted for the last token, a comma. */
  void dropLastComma() {
    counts[state.depth]--;
  }

  /** The number of top-level values that were begun. */
  int topLevelValues() {
    return opened(1);
  }

  /** Whether there was an empty container. */
  boolean sawEmpty() {
    for (int depth = shallowest; depth <= deepest; depth++) {
      if (empty(depth) > 0) {
        return true;
      }
    }
    return false;
  }

  /** The {@link Tally} of the rows. */
  int[] tally() {
    int[] rows = new int[2 * (deepest - shallowest + 1)];
    for (int depth = shallowest; depth <= deepest; depth++) {
      int firstChildren =
          depth == 0
              ? topLevelValues()
              : opened(depth) - empty(depth) + (depth == entryDepth && entryAfterOpener ? 1 : 0);
      rows[2 * (depth - shallowest)] = firstChildren + (int) (counts[depth] & MAX_LENGTH);
      rows[2 * (depth - shallowest) + 1] = closed(depth + 1) - empty(depth + 1);
    }
    return Tally.of(rows, 2 * shallowest);
  }

  private int opened(int depth) {
    return closed(depth) + (state.depth >= depth ? 1 : 0) - (entryDepth >= depth ? 1 : 0);
  }

  private int closed(int depth) {
    return (int) (counts[depth] >>> COUNT_BITS & MAX_LENGTH);
  }

  private int empty(int depth) {
    return (int) (counts[depth] >>> EMPTY_SHIFT);
  }
}
