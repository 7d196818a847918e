package jless.scan.block;

import java.util.Arrays;
import jless.scan.page.Page;

/**
 * The first stage of the block scan. It finds the tokens in each block of 64 bytes, as masks in
 * which bit n stands for the nth byte. It checks each token by itself, and marks where one is
 * invalid. An <em>atom</em> is a number, {@code true}, {@code false} or {@code null}.
 *
 * <p>The examples in this package show bit 0 on the left, under the first byte. So a left shift
 * moves bits to the right on the page, and the carry of an addition runs to the right too.
 *
 * <pre>
 * input       {"a,\"": [12, true]}
 * openers     1........1..........
 * closers     ..................11
 * commas      ...1........1.......
 * colons      .......1............
 * quotes      .1....1.............
 * strings     .11111..............
 * atoms       ..........11..1111..
 * starts      11.....1.11.1.1...11
 * tokenBytes  1111111..111..111111
 * </pre>
 */
final class TokenMasks {
  /** The number of bytes that one mask covers. */
  static final int BLOCK = 64;

  /** Bytes left after the last block, so that escapes and numbers can be read without a check. */
  private static final int MARGIN = 16;

  /** This many blocks go through all the steps together, while their masks are in the cache. */
  private static final int BATCH = 256;

  // These four include the bytes in strings. Those that are tokens are also in starts.
  final long[] openers;
  final long[] closers;
  final long[] commas;
  final long[] colons;

  /** From each opening quote up to, but not including, its closing quote. */
  final long[] strings;

  /** The quotes that no backslash escapes. */
  final long[] quotes;

  /** All the bytes of the atoms, and any other byte outside strings that is not JSON's. */
  final long[] atoms;

  /** All the bytes of keys and values, brackets included. */
  final long[] tokenBytes;

  /** The first byte of every token. */
  final long[] starts;

  /** The opening quotes of keys, which the {@link Grammar} fills in. */
  final long[] keys;

  /** The keys and the brackets, once {@link #findStops} has filled them in. */
  final long[] stops;

  /**
   * The bytes in objects, or the others if the block starts in an object. {@link Brackets} fills
   * them in.
   */
  final long[] objects;

  /**
   * The tokens that start a container's first child, or a top-level container. {@link Brackets}
   * fills them in.
   */
  final long[] firsts;

  /** The bytes that the later stages are to look at. See {@link #include}. */
  final long[] included;

  /** Control characters in strings, and the places of bad escapes and bad UTF-8. */
  private final long[] invalid;

  /** See {@link Atoms}. */
  private final long[] suspects;

  private final ByteClasses classes;
  private final Escapes escapes = new Escapes();
  private final Atoms numbers = new Atoms();

  /** How many bytes the masks cover. */
  int length;

  // The state that carries over from one batch to the next.
  private long inString;
  private long continuationCarry;

  /** Makes room for a text of up to {@code capacity} bytes. */
  TokenMasks(int capacity) {
    int blocks = capacity / BLOCK + 1;
    classes = new ByteClasses(blocks);
    openers = classes.openers;
    closers = classes.closers;
    commas = classes.commas;
    colons = classes.colons;
    quotes = classes.quotes;
    tokenBytes = classes.whitespace; // It replaces the mask that it is made from.
    strings = new long[blocks];
    atoms = new long[blocks];
    starts = new long[blocks];
    keys = new long[blocks];
    stops = new long[blocks];
    objects = new long[blocks];
    firsts = new long[blocks];
    included = new long[blocks];
    invalid = new long[blocks];
    suspects = new long[blocks];
  }

  /**
   * Moves each marked bit forward to the next byte that is not in {@code gaps}. The marks are
   * shifted by one and added to the gaps. A mark that lands on a run of ones carries through the
   * run, and comes to rest on the zero after it. Only the bits outside the gaps mean anything in
   * the sum.
   *
   * <pre>
   * input                 [1,   22,333]
   * marked (the commas)   ..1.....1....
   * marked, shifted       ...1.....1...
   * gaps                  ...111.1..11.
   * sum                   ......11.111.
   * sum outside the gaps  ......1..1...
   * </pre>
   *
   * @param carry the {@link #carryOut} of the block before
   */
  static long scanThrough(long marked, long gaps, long carry) {
    return gaps + (marked << 1 | carry);
  }

  /**
   * Whether a {@link #scanThrough} continues in the next block, as 0 or 1. It does if the last byte
   * is marked, or is a gap whose bit the addition cleared.
   */
  static long carryOut(long marked, long gaps, long sum) {
    return (marked | (gaps & ~sum)) >>> 63;
  }

  boolean hasRoomFor(int bytes) {
    return bytes / BLOCK < strings.length;
  }

  /** {@link Page#escapes} bits. */
  int escapeBits() {
    return escapes.bits;
  }

  /**
   * Builds the masks for nearly all of {@code bytes[0..available)}, which starts outside any
   * string.
   */
  void build(byte[] bytes, int available) {
    int blocks = Math.max(0, available - MARGIN) / BLOCK;
    length = blocks * BLOCK;
    inString = 0;
    continuationCarry = 0;
    Arrays.fill(invalid, 0, blocks, 0);
    escapes.start(bytes);
    numbers.start(bytes, available - MARGIN / 2);
    for (int from = 0, to; from < blocks; from = to) {
      to = blocks - from < BATCH + BATCH / 4 ? blocks : from + BATCH;
      classes.classify(bytes, from, to);
      escapes.check(classes.backslashes, quotes, invalid, from, to);
      findStrings(from, to);
      findTokens(from, to);
      numbers.find(classes, atoms, starts, suspects, from, to);
    }
  }

  /**
   * Finds the strings between the quotes, and marks control characters and bad UTF-8 as invalid.
   */
  private void findStrings(int from, int to) {
    long open = inString;
    for (int block = from; block < to; block++) {
      long wrong = misplacedContinuations(block);
      long inside = prefixXor(quotes[block]) ^ open;
      // A control character ends the string, so that an odd quote spoils only its own line.
      for (long stray = inside & classes.controls[block];
          stray != 0;
          stray = inside & classes.controls[block]) {
        wrong |= stray & -stray;
        inside ^= -(stray & -stray);
      }
      open = inside >> 63;
      strings[block] = inside;
      invalid[block] |= wrong;
    }
    inString = open;
  }

  /**
   * Sets bit n of the result to the parity of bits 0 to n, which turns the quotes into the strings
   * between them. After the first step each bit holds the parity of two bits, and each further step
   * doubles that.
   *
   * <pre>
   * input   {"key":"value"}
   * quotes  .1...1.1.....1.
   * result  .1111..111111..
   * </pre>
   */
  private static long prefixXor(long bits) {
    long parity = bits ^ bits << 1;
    parity ^= parity << 2;
    parity ^= parity << 4;
    parity ^= parity << 8;
    parity ^= parity << 16;
    return parity ^ parity << 32;
  }

  /**
   * Checks the structure of UTF-8. A byte 11xxxxxx needs a continuation byte (10xxxxxx) after it,
   * 111xxxxx a second and 1111xxxx a third. The result marks the bytes where one is needed but
   * missing, or present but not needed.
   */
  private long misplacedContinuations(int block) {
    long two = classes.bit7[block] & classes.bit6[block];
    long three = two & classes.bit5[block];
    long four = three & classes.bit4[block];
    long expected = two << 1 | three << 2 | four << 3 | continuationCarry;
    continuationCarry = two >>> 63 | three >>> 62 | four >>> 61;
    return expected ^ classes.bit7[block] ^ two;
  }

  /**
   * Finds what lies outside the strings. Like those of {@link ByteClasses}, this loop is
   * vectorised.
   */
  private void findTokens(int from, int to) {
    for (int i = from; i < to; i++) {
      long inside = strings[i];
      long quote = quotes[i];
      long brackets = openers[i] | closers[i];
      long separators = commas[i] | colons[i];
      long notInTokens = classes.whitespace[i] | separators;
      atoms[i] = ~(inside | quote | brackets | notInTokens);
      starts[i] = ((brackets | separators) & ~inside) | (quote & inside);
      tokenBytes[i] = inside | ~notInTokens;
    }
  }

  /**
   * Whether the masks from the position on are right for a scan that is between two tokens there.
   * They need not be after a token that only the scalar scan knows.
   */
  boolean isBetweenTokens(int position) {
    int block = position / BLOCK;
    boolean afterOpenQuote =
        position > 0 && (strings[(position - 1) / BLOCK] >>> (position - 1) & 1) != 0;
    return !afterOpenQuote && (atoms[block] >>> position & 1) == 0;
  }

  /**
   * The position of the first thing in {@code [from, limit)} that is not a valid token; or {@code
   * limit}.
   */
  int validEnd(int from, int limit) {
    long fromOn = -1L << from;
    for (int block = from / BLOCK; block * BLOCK < limit; block++, fromOn = -1) {
      if (((invalid[block] | suspects[block]) & fromOn) != 0) {
        int position = block * BLOCK;
        int bit =
            Math.min(
                Long.numberOfTrailingZeros(invalid[block] & fromOn),
                numbers.firstInvalid(position, suspects[block] & fromOn, starts[block]) - position);
        if (bit < BLOCK) {
          return Math.clamp(position + bit, from, limit);
        }
      }
    }
    return limit;
  }

  /**
   * The first control character from {@code from} on, or {@code limit} if there is none before
   * that.
   */
  int nextControl(int from, int limit) {
    long fromOn = -1L << from;
    for (int block = from / BLOCK; block * BLOCK < limit; block++, fromOn = -1) {
      long found = classes.controls[block] & fromOn;
      if (found != 0) {
        return Math.min(limit, block * BLOCK + Long.numberOfTrailingZeros(found));
      }
    }
    return limit;
  }

  /** The position of the last token of a class in {@code [from, limit)}, or -1. */
  int lastIn(long[] byteClass, int from, int limit) {
    for (int block = (limit - 1) >> 6; block >= from / BLOCK; block--) {
      long bits =
          byteClass[block] & starts[block] & (-1L >>> Math.max(0, (block + 1) * BLOCK - limit));
      if (bits != 0) {
        int last = (block + 1) * BLOCK - 1 - Long.numberOfLeadingZeros(bits);
        return last >= from ? last : -1;
      }
    }
    return -1;
  }

  /**
   * Has the later stages look at the bytes in {@code [from, to)}, and at no others in those blocks.
   */
  void include(int from, int to) {
    Arrays.fill(included, from / BLOCK, to / BLOCK + 1, -1L);
    included[from / BLOCK] = -1L << from;
    included[to / BLOCK] &= ~(-1L << to);
  }

  /** Has the later stages take the bytes in {@code [from, to)} for white space. */
  void exclude(int from, int to) {
    long fromOn = -1L << from;
    for (int block = from / BLOCK; block < to / BLOCK; block++, fromOn = -1) {
      included[block] &= ~fromOn;
    }
    included[to / BLOCK] &= ~fromOn | -1L << to;
  }

  /** Fills in the stops of {@code [from, to)}, which the grammar has checked. */
  void findStops(int from, int to) {
    for (int i = from / BLOCK; i <= to / BLOCK; i++) {
      stops[i] = keys[i] | ((openers[i] | closers[i]) & starts[i]);
    }
  }
}
