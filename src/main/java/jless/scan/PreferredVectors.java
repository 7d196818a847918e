package jless.scan;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Vectors} at the machine's preferred width. The methods are small and straight: vector code
 * crawls until the optimising compiler has done it, and must not outgrow what that will inline.
 */
final class PreferredVectors implements Vectors {
  private static final VectorSpecies<Byte> SPECIES =
      ByteVector.SPECIES_PREFERRED.length() > BLOCK
          ? ByteVector.SPECIES_512
          : ByteVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Without real vector registers the API is emulated, and far slower than scalar code. */
  static boolean isWorthwhile() {
    return LANES >= 16;
  }

  @Override
  public void classify(byte[] bytes, int from, int blocks, long[] masks) {
    if (LANES < BLOCK) {
      Arrays.fill(masks, 0, blocks * MASKS, 0);
    }
    for (int i = 0; i < blocks * BLOCK; i += LANES) {
      ByteVector v = ByteVector.fromArray(SPECIES, bytes, from + i);
      // Setting bit 5 turns square brackets into curly ones, and nothing else into them.
      ByteVector folded = v.or((byte) 0x20);
      long high = v.lt((byte) 0).toLong();
      int at = i / BLOCK * MASKS;
      put(masks, at + QUOTES, i, v.eq((byte) '"').toLong());
      put(masks, at + BACKSLASHES, i, v.eq((byte) '\\').toLong());
      put(
          masks,
          at + PUNCTUATION,
          i,
          folded.eq((byte) '{').toLong()
              | folded.eq((byte) '}').toLong()
              | v.eq((byte) ',').toLong()
              | v.eq((byte) ':').toLong());
      put(
          masks,
          at + WHITESPACE,
          i,
          v.eq((byte) ' ').toLong()
              | v.eq((byte) '\n').toLong()
              | v.eq((byte) '\r').toLong()
              | v.eq((byte) '\t').toLong());
      // Bytes are signed, so those with the top bit set come first: 0x80, 0xC0, 0xE0, 0xF0, 0x00.
      put(masks, at + CONTROLS, i, v.lt((byte) ' ').toLong() & ~high);
      put(masks, at + NON_ASCII, i, high);
      put(masks, at + LEADS_OF_2, i, high & ~v.lt((byte) 0xC0).toLong());
      put(masks, at + LEADS_OF_3, i, high & ~v.lt((byte) 0xE0).toLong());
      put(masks, at + LEADS_OF_4, i, high & ~v.lt((byte) 0xF0).toLong());
    }
  }

  private static void put(long[] masks, int index, int firstByte, long bits) {
    // A shift counts modulo 64, which places a narrow vector's bits within their block.
    masks[index] = LANES == BLOCK ? bits : masks[index] | bits << firstByte;
  }

  @Override
  public int find(byte[] bytes, int from, int to, int[] probes) {
    for (int i = from; i < to; i += LANES) {
      long passed =
          probe(bytes, i, probes, 0) & probe(bytes, i, probes, 4) & probe(bytes, i, probes, 8);
      if (passed != 0) {
        return Math.min(to, i + Long.numberOfTrailingZeros(passed));
      }
    }
    return to;
  }

  private static long probe(byte[] bytes, int position, int[] probes, int at) {
    // Moving the least value to -128 makes one signed comparison test both ends of the range.
    return ByteVector.fromArray(SPECIES, bytes, position + probes[at])
        .or((byte) probes[at + 1])
        .sub((byte) (probes[at + 2] + 128))
        .compare(VectorOperators.LE, (byte) (probes[at + 3] - probes[at + 2] - 128))
        .toLong();
  }
}
