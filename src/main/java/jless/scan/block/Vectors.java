package jless.scan.block;

/**
 * The work done with the Vector API. It is an interface so that nothing names the incubator module
 * before {@link VectorLoader} has loaded it.
 */
public interface Vectors {
  /** The bytes that one bit mask covers. */
  int BLOCK = 64;

  /**
   * Writes one of the {@link BitPlanes} for each of {@code blocks} blocks, from {@code from} on.
   */
  void plane(byte[] bytes, int from, int blocks, int bit, long[] plane);

  /**
   * The first position from {@code from} on, and below {@code to}, at which all three probes pass;
   * or {@code to}. A probe is four ints: a distance from the position, bits to set in the byte
   * there, and the least and greatest that it may then be. A block's worth of bytes beyond the
   * furthest probe must exist.
   */
  int find(byte[] bytes, int from, int to, int[] probes);
}
