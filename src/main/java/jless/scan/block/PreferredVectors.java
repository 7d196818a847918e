package jless.scan.block;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Vectors} at the machine's preferred width. The methods are kept small, because vector code
 * is very slow unless the optimising compiler inlines all of it.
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
  public void plane(byte[] bytes, int from, int blocks, int bit, long[] plane) {
    for (int block = 0; block < blocks; block++) {
      long bits = 0;
      for (int i = 0; i < BLOCK; i += LANES) {
        ByteVector lanes = ByteVector.fromArray(SPECIES, bytes, from + block * BLOCK + i);
        bits |= lanes.and((byte) (1 << bit)).compare(VectorOperators.NE, (byte) 0).toLong() << i;
      }
      plane[block] = bits;
    }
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
