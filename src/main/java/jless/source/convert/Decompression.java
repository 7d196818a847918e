package jless.source.convert;

import static java.util.Objects.requireNonNull;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import jless.base.BulkInputStream;
import jless.base.InputException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.SingleXZInputStream;

/**
 * Reads gzip, zstd, xz and bzip2. In each of these a file may be several members joined together.
 * All that is sound is returned first; then damage, or bytes other than padding after the last
 * member, are an error.
 */
final class Decompression extends BulkInputStream {
  private final String format;
  private final InputStream in;

  private Decompression(String format, InputStream in) {
    this.format = format;
    this.in = in;
  }

  static InputStream open(Signature signature, InputStream in) throws IOException {
    String format = signature.name().toLowerCase(Locale.ROOT);
    if (signature == Signature.GZIP) {
      return new Decompression(format, new Gzip(new Counted(in)));
    }
    return new Decompression(
        format, signature == Signature.ZSTD ? zstd(in) : new Members(signature, in));
  }

  private static InputStream zstd(InputStream in) throws IOException {
    try {
      return new ZstdInputStreamNoFinalizer(in).setLongMax(31);
    } catch (LinkageError _) {
      throw new InputException("cannot load the zstd library here; pipe the file through zstd -dc");
    }
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    try {
      return in.read(into, at, length);
    } catch (IOException | IndexOutOfBoundsException e) {
      String reason = String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT);
      if (e instanceof EOFException
          || reason.contains("truncated")
          || reason.contains("unexpected end")) {
        throw new EOFException();
      }
      throw new IOException("the " + format + " data is damaged: " + reason, e);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static IOException trailingBytes() {
    return new IOException("the bytes after the last whole member cannot be read");
  }

  /** The JDK takes a later member with a bad header for the end, so this checks for leftovers. */
  private static final class Gzip extends GZIPInputStream {
    private static final int TRAILER_LENGTH = 8;

    private final Counted source;

    Gzip(Counted source) throws IOException {
      super(source, 1 << 16);
      this.source = source;
    }

    @Override
    protected void fill() throws IOException {
      super.fill();
      source.count = 0;
      source.contentEnd = 0;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      int count = super.read(into, at, length);
      if (count < 0 && !isOnlyPaddingLeft()) {
        throw trailingBytes();
      }
      return count;
    }

    /** Tapes and some devices fill their last block with zeros. */
    private boolean isOnlyPaddingLeft() throws IOException {
      int unread = inf.getRemaining();
      for (int at = len - unread + TRAILER_LENGTH; at < len; at++) {
        if (buf[at] != 0) {
          return false;
        }
      }
      source.transferTo(OutputStream.nullOutputStream());
      return source.contentEnd <= Math.max(0, TRAILER_LENGTH - unread);
    }
  }

  /** Counts the bytes that the gzip reader takes. */
  private static final class Counted extends BulkInputStream {
    private final InputStream in;
    long count;

    /** How many of those there were up to the last that is not zero. */
    long contentEnd;

    Counted(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      int read = in.read(into, at, length);
      for (int last = read - 1; last >= 0; last--) {
        if (into[at + last] != 0) {
          contentEnd = count + last + 1;
          break;
        }
      }
      count += Math.max(0, read);
      return read;
    }

    /** Some JDKs look for a further member only if bytes are available, so claim they are. */
    @Override
    public int available() {
      return 1;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  /**
   * xz or bzip2, a member at a time. Their libraries can join members themselves, but then hold
   * back the end of one until the next arrives, and lose it if the next is damaged.
   */
  private static final class Members extends BulkInputStream {
    private final boolean xz;
    private final BufferedInputStream in;
    private @Nullable InputStream member;

    Members(Signature signature, InputStream in) {
      this.xz = signature == Signature.XZ;
      this.in = new BufferedInputStream(in, 1 << 16);
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      while (member != null || openNext()) {
        int count = requireNonNull(member).read(into, at, length);
        if (count >= 0) {
          return count;
        }
        member = null;
      }
      return -1;
    }

    private boolean openNext() throws IOException {
      int first;
      do {
        in.mark(1);
        first = in.read();
      } while (first == 0 && xz); // The xz format allows zeros as padding.
      if (first < 0) {
        return false;
      }
      if (first != (xz ? 0xFD : 'B')) {
        throw trailingBytes();
      }
      in.reset();
      member = xz ? new SingleXZInputStream(in) : new BZip2CompressorInputStream(in, false);
      return true;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
