package jless.scan;

/**
 * The work done with the Vector API. It is an interface so that nothing names the incubator module
 * before {@link VectorLoader} has loaded it.
 */
public interface Vectors {
  /** The bytes that one bit mask covers. */
  int BLOCK = 64;

  // The masks that classify() writes for each block. Bit n stands for the block's nth byte.
  int QUOTES = 0;
  int BACKSLASHES = 1;

  /** Brackets, commas and colons. */
  int PUNCTUATION = 2;

  int WHITESPACE = 3;
  int CONTROLS = 4;
  int NON_ASCII = 5;

  /** The first bytes of UTF-8 sequences of at least two, three and four bytes. */
  int LEADS_OF_2 = 6;

  int LEADS_OF_3 = 7;
  int LEADS_OF_4 = 8;
  int MASKS = 9;

  /** Writes {@link #MASKS} masks for each of {@code blocks} blocks, from byte {@code from} on. */
  void classify(byte[] bytes, int from, int blocks, long[] masks);

  /**
   * The first position from {@code from} on, and below {@code to}, at which all three probes pass;
   * or {@code to}. A probe is four ints: a distance from the position, bits to set in the byte
   * there, and the least and greatest that it may then be. A block's worth of bytes beyond the
   * furthest probe must exist.
   */
  int find(byte[] bytes, int from, int to, int[] probes);
}
