package jless.scan.block;

import static jless.scan.block.TokenMasks.BLOCK;
import static jless.scan.block.TokenMasks.carryOut;
import static jless.scan.block.TokenMasks.scanThrough;

import jless.scan.page.Boundary;
import jless.scan.scalar.ScanState;

/**
 * The second stage of the block scan. It checks which token follows which, 64 bytes at a time. Only
 * the {@link Brackets} are visited one by one.
 *
 * <p>JSON's grammar, apart from the matching of brackets, only says what may follow what. So each
 * rule needs a mask of the tokens that directly follow certain others. {@link
 * TokenMasks#scanThrough} gives that with one addition: everything but the first bytes of tokens
 * counts as a gap, and a carry runs from each marked token through the gap to the next token. A
 * carry that leaves the block enters the next block's addition. Here are the masks for a valid
 * line, with the bits in gaps left out of the sums:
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
 * topLevelOpeners  1.......................1......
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
 *   <li>Any other token follows a value, so it is a comma, a closer, or the opener of a top-level
 *       value.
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
final class Grammar {
  /** What {@link #check} returns if it finds nothing wrong. */
  static final int VALID = -1;

  private final ScanState state;
  private final Brackets brackets;

  /** How many of the bytes that were last checked lie in keys and tokens. */
  int tokenBytes;

  Grammar(ScanState state, Brackets brackets) {
    this.state = state;
    this.brackets = brackets;
  }

  /**
   * Checks the included tokens from the state's position up to {@code limit}, and moves the state's
   * depth past them.
   *
   * @return {@link #VALID}, or a position before {@code limit} from which on it is not plain JSON
   */
  int check(byte[] bytes, TokenMasks masks, int limit) {
    int from = state.position;

    int toBlock = (limit + BLOCK - 1) / BLOCK;
    boolean known = brackets.start(bytes);
    long inObject = Brackets.isObject(state.closers[state.depth]);
    int unmatched = known ? brackets.match(masks, from / BLOCK, toBlock) : from;
    if (!brackets.finish() && unmatched == VALID) {
      return limit - 1;
    }
    return unmatched != VALID ? unmatched : firstWrong(masks, from / BLOCK, toBlock, inObject);
  }

  private int firstWrong(TokenMasks masks, int fromBlock, int toBlock, long startsInObject) {
    long inObject = startsInObject;
    long memberCarry = state.previous == Boundary.Previous.OPENER ? inObject & 1 : 0;
    long separatorCarry = 0;
    long keyCarry = 0;
    int inTokens = 0;
    for (int block = fromBlock; block < toBlock; block++) {
      long tokens = masks.starts[block] & masks.included[block];
      long gaps = ~tokens;
      long closers = masks.closers[block];
      long commas = masks.commas[block] & tokens;
      long colons = masks.colons[block] & tokens;
      long firsts = masks.firsts[block];
      long objects = masks.objects[block] ^ inObject;
      inObject = objects >> 63;
      inTokens += Long.bitCount(masks.tokenBytes[block] & masks.included[block]);

      long afterSeparators = scanThrough(commas | colons, gaps, separatorCarry);
      separatorCarry = carryOut(commas | colons, gaps, afterSeparators);
      long beforeMembers = (masks.openers[block] | commas) & tokens & objects;
      long members = scanThrough(beforeMembers, gaps, memberCarry);
      memberCarry = carryOut(beforeMembers, gaps, members);
      long keys = members & tokens & ~closers;
      long afterKeys = scanThrough(keys, gaps, keyCarry);
      keyCarry = carryOut(keys, gaps, afterKeys);
      masks.keys[block] = keys;

      // One term for each of the rules in the class comment, in their order.
      long wrong =
          (firsts & commas)
              | (afterSeparators & (commas | closers))
              | (keys & ~masks.strings[block])
              | (afterKeys ^ colons)
              | ~(firsts | afterSeparators | afterKeys | commas | closers);
      wrong &= tokens;
      if (wrong != 0) {
        return block * BLOCK + Long.numberOfTrailingZeros(wrong);
      }
    }
    tokenBytes = inTokens;
    return VALID;
  }
}
