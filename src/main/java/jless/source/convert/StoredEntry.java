package jless.source.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import jless.base.BulkInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file in a zip archive that is not compressed, and whose size comes only after it, as when the
 * archive was written to a pipe. The JDK refuses these, and Commons Compress holds them in memory.
 * This one ends at the first data descriptor that has the right checksum and size (APPNOTE.TXT,
 * 4.3.9).
 */
final class StoredEntry extends BulkInputStream {
  private static final int HEADER_SIGNATURE = 0x04034B50;
  private static final int HEADER_BYTES = 30;
  private static final int ENCRYPTED = 1;
  private static final int SIZE_FOLLOWS = 8;
  private static final int DESCRIPTOR_SIGNATURE = 0x08074B50;

  /** The signature, the checksum, and the low half of a size that may have 64 bits. */
  private static final int DESCRIPTOR_START = 12;

  final String name;
  private final BufferedInputStream in;
  private final CRC32 checksum = new CRC32();
  private final ByteBuffer window = ByteBuffer.allocate(1 << 15).order(ByteOrder.LITTLE_ENDIAN);
  private long size;
  private boolean ended;

  private StoredEntry(String name, BufferedInputStream in) {
    this.name = name;
    this.in = in;
  }

  /** The entry that the stream is at; null, with nothing read, if it is not of this kind. */
  static @Nullable StoredEntry at(BufferedInputStream in) throws IOException {
    in.mark(HEADER_BYTES);
    ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    if (header.limit() < HEADER_BYTES
        || header.getInt(0) != HEADER_SIGNATURE
        || (header.getShort(6) & (ENCRYPTED | SIZE_FOLLOWS)) != SIZE_FOLLOWS
        || header.getShort(8) != ZipEntry.STORED) {
      in.reset();
      return null;
    }
    String name = new String(in.readNBytes(header.getChar(26)), ISO_8859_1);
    in.skipNBytes(header.getChar(28));
    return new StoredEntry(name, in);
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    if (ended) {
      return -1;
    }
    in.mark(window.capacity());
    int known =
        in.readNBytes(window.array(), 0, Math.min(window.capacity(), length + DESCRIPTOR_START));
    in.reset();
    if (known >= DESCRIPTOR_START
        && window.getInt(0) == DESCRIPTOR_SIGNATURE
        && window.getInt(4) == (int) checksum.getValue()
        && window.getInt(8) == (int) size) {
      skipDescriptor();
      return -1;
    }
    if (known == 0) {
      throw new EOFException();
    }
    int count = 1;
    int most = known > DESCRIPTOR_START ? known - DESCRIPTOR_START : Math.min(known, length);
    while (count < most && window.getInt(count) != DESCRIPTOR_SIGNATURE) {
      count++;
    }
    in.readNBytes(into, at, count);
    checksum.update(into, at, count);
    size += count;
    return count;
  }

  /** Its sizes have 32 bits or 64, and whatever follows starts with "PK". */
  private void skipDescriptor() throws IOException {
    ended = true;
    in.skipNBytes(DESCRIPTOR_START + Integer.BYTES);
    in.mark(2);
    boolean wide = in.read() != 'P' || in.read() != 'K';
    in.reset();
    in.readNBytes(wide ? Long.BYTES : 0);
  }
}
