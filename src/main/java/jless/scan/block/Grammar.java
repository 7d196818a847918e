package jless.scan.block;

import static jless.scan.block.TokenMasks.carry;
import static jless.scan.block.TokenMasks.ripple;

import java.util.Arrays;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Nesting;
import jless.scan.page.Page;
import jless.scan.page.Tally;
import jless.scan.scalar.RowScanner;
import jless.scan.scalar.ScanState;
import jless.scan.scalar.Tokens;

/**
 * The second stage of the block scan: it checks which token follows which, 64 bytes at a time, and
 * counts the rows. Only brackets are visited one by one.
 */
public final class Grammar {
  /** What {@link #check} gives if all is well. */
  static final int SOUND = -1;

  private final ScanState state;
  private final RowScanner scalar;

  /** The rows so far by {@link Page#depthCode}. A comma counts for the row after it. */
  private final int[] counts = new int[2 * Nesting.MAX_DEPTH + 4];

  private byte[] bytes = {};
  private int shallowest;
  private int deepest;

  /** Where the latest top-level value starts; -1 if that is before the page. */
  int rootStart;

  /** Whether there was an empty container. */
  boolean sawEmpty;

  // What brackets() has found in a block: the bytes directly in an object, and where values end
  // at the top level.
  private long objects;
  private long rootEnds;

  Grammar(ScanState state, RowScanner scalar) {
    this.state = state;
    this.scalar = scalar;
  }

  /**
   * Checks the tokens before {@code limit}, and moves the depth on past them.
   *
   * @return {@link #SOUND}, or the start of the block in which something is not plain JSON
   */
  int check(byte[] text, long[] masks, int limit) {
    boolean afterOpener = state.previous == Previous.OPENER;
    start(text, afterOpener);
    long openerCarry = afterOpener ? 1 : 0;
    long memberCarry = afterOpener && state.closers[state.depth] == '}' ? 1 : 0;
    long rootCarry = state.depth == 0 ? 1 : 0;
    long separatorCarry = 0;
    long keyCarry = 0;
    long empties = 0;
    if (state.closers[state.depth] == Nesting.UNKNOWN && !guess(0)) {
      return 0;
    }
    for (int position = 0, at = 0;
        position < limit;
        position += Vectors.BLOCK, at += TokenMasks.MASKS) {
      long wanted = -1L >>> Math.max(0, position + Vectors.BLOCK - limit);
      long openers = masks[at + TokenMasks.OPENERS] & wanted;
      long closers = masks[at + TokenMasks.CLOSERS] & wanted;
      long commas = masks[at + TokenMasks.COMMAS] & wanted;
      long colons = masks[at + TokenMasks.COLONS];
      long gaps = ~TokenMasks.tokens(masks, at);

      long opened = ripple(openers, gaps, openerCarry);
      openerCarry = carry(openers, gaps, opened);
      empties |= opened & closers;
      if (!brackets(position, openers | closers, commas, opened)) {
        return position;
      }
      long separated = ripple(commas | colons, gaps, separatorCarry);
      separatorCarry = carry(commas | colons, gaps, separated);
      long members = ripple((openers | commas) & objects, gaps, memberCarry);
      memberCarry = carry((openers | commas) & objects, gaps, members);
      long keys = members & ~gaps & ~closers;
      long keyed = ripple(keys, gaps, keyCarry);
      keyCarry = carry(keys, gaps, keyed);
      long roots = ripple(rootEnds, gaps, rootCarry);
      rootCarry = carry(rootEnds, gaps, roots);
      masks[at + TokenMasks.KEYS] = keys;

      // Each token follows an opener, a separator, a key, a top-level value, or else another value.
      long wrong =
          (opened & commas)
              | (separated & (commas | closers))
              | (keys & ~masks[at + TokenMasks.STRING_STARTS])
              | (keyed ^ colons)
              | (roots & ~openers)
              | ~(opened | separated | keyed | roots | commas | closers);
      if ((wrong & ~gaps & wanted) != 0) {
        return position;
      }
    }
    sawEmpty = empties != 0;
    return SOUND;
  }

  private void start(byte[] text, boolean afterOpener) {
    Arrays.fill(counts, 2 * shallowest, 2 * deepest + 2, 0);
    bytes = text;
    shallowest = state.depth;
    deepest = state.depth;
    rootStart = -1;
    counts[2 * state.depth] = afterOpener ? 1 : 0;
  }

  /** Matches a block's brackets. {@code opened} has the tokens that follow an opener. */
  private boolean brackets(int position, long brackets, long commas, long opened) {
    byte[] closers = state.closers;
    int[] rows = counts;
    int depth = state.depth;
    long inObject = isObject(closers[depth]);
    long uncounted = commas;
    rootEnds = 0;
    for (long rest = brackets; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      long onward = -1L << bit;
      rows[2 * depth] += Long.bitCount(uncounted & ~onward);
      uncounted &= onward;
      int c = bytes[position + bit];
      if ((c & 2) != 0) { // Of the brackets, only the openers have this bit.
        if (depth == 0 ? !startRoot(position + bit) : depth == Nesting.MAX_DEPTH) {
          return false;
        }
        closers[++depth] = (byte) (c + 2);
        deepest = Math.max(deepest, depth);
        rows[2 * depth]++;
      } else if (closers[depth] != c) {
        return false;
      } else {
        // An empty container has neither the first child that was counted for it, nor a closer.
        int empty = (int) (opened >>> bit) & 1;
        rows[2 * depth] -= empty;
        rows[2 * --depth + 1] += 1 - empty;
        shallowest = Math.min(shallowest, depth);
        rootEnds |= depth == 0 ? 1L << bit : 0;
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

  /** All ones for the closer of an object, which alone has bit 5; otherwise none. */
  private static long isObject(int closer) {
    return (long) closer << 58 >> 63;
  }

  /** Whether the opener starts what is surely a value, and not a line of prose. */
  private boolean startRoot(int position) {
    rootStart = position;
    counts[0]++;
    int next = position + 1;
    while (bytes[position] == '[' && next < bytes.length - 1 && Tokens.isWhitespace(bytes[next])) {
      next++;
    }
    return Tokens.startsSurely(bytes[position], bytes[next]);
  }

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
