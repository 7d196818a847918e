package jless.scan.page;

/** Finds, in the bytes of plain JSON, what a wanted value must hold. For one thread. */
public interface RawFinder {
  /**
   * Starts on {@code bytes[0..end)}. With {@code onlyShortEscapes}, those have no escaped backslash
   * and no {@code u} escape.
   */
  void resetRaw(byte[] bytes, int end, boolean onlyShortEscapes);

  /**
   * The first position from {@code from} on that may be part of it, or else the end. {@code from}
   * does not decrease between resets.
   */
  int nextPossible(int from);
}
