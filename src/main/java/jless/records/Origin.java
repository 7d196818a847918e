package jless.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import jless.format.Out;
import org.jspecify.annotations.Nullable;

/**
 * Where a record is from. It stays with the record through a merge, a sort or a jq program.
 *
 * @param file the input's number among the {@link Sources}
 * @param index which of its parent's children it is, or {@link #UNKNOWN}
 * @param name its key, if it is a member of an object
 * @param offset where it starts in the input
 * @param size how many bytes it takes there
 */
public record Origin(int file, long index, @Nullable String name, long offset, long size) {
  /** The index of a record that was reached without counting those before it. */
  public static final long UNKNOWN = -1;

  /** Appends it to unguarded output, in the form that {@link #read} takes. */
  public void write(Out out) {
    byte[] key = name == null ? new byte[0] : name.getBytes(UTF_8);
    ByteBuffer fixed = ByteBuffer.allocate(2 * Integer.BYTES + 3 * Long.BYTES);
    fixed.putInt(file).putLong(index).putLong(offset).putLong(size);
    out.write(fixed.putInt(name == null ? -1 : key.length).array()).write(key);
  }

  public static Origin read(ByteBuffer in) {
    int file = in.getInt();
    long index = in.getLong();
    long offset = in.getLong();
    long size = in.getLong();
    int length = in.getInt();
    if (length < 0) {
      return new Origin(file, index, null, offset, size);
    }
    byte[] key = new byte[length];
    in.get(key);
    return new Origin(file, index, new String(key, UTF_8), offset, size);
  }
}
