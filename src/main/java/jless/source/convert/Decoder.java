package jless.source.convert;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import jless.base.InputException;
import org.jspecify.annotations.Nullable;

/** Decompresses and transcodes a stream, as its first bytes call for, until it is UTF-8 text. */
public final class Decoder {
  private static final int MAX_LAYERS = 4;

  /** UTF-8 text, and whether its first line identifies it as YAML. */
  public record Text(InputStream stream, boolean looksLikeYaml) {}

  private Decoder() {}

  public static Text unwrap(InputStream raw, @Nullable Charset encoding) throws IOException {
    InputStream in = raw;
    Charset declared = encoding;
    for (int layer = 0; layer <= MAX_LAYERS; layer++) {
      byte[] head = head(in);
      // A PushbackInputStream would block for more input before it returned the head.
      InputStream whole = new SequenceInputStream(new ByteArrayInputStream(head), in);
      Signature signature = Signature.of(head);
      Charset charset = declared != null ? declared : signature.charset();
      if (signature == Signature.GZIP) {
        in = new GZIPInputStream(new AlwaysAvailable(whole), 1 << 16);
      } else if (signature == Signature.ZSTD) {
        in = zstd(whole);
      } else if (charset != null) {
        in = new Transcoder(whole, charset);
        declared = null;
      } else if (signature == Signature.BINARY) {
        throw binary();
      } else {
        return new Text(whole, signature == Signature.YAML);
      }
    }
    throw binary();
  }

  public static InputException binary() {
    return new InputException("this is a binary file, not JSON, YAML or text");
  }

  private static InputStream zstd(InputStream in) throws IOException {
    try {
      return new ZstdInputStreamNoFinalizer(in).setLongMax(31);
    } catch (LinkageError _) {
      throw new InputException("cannot load the zstd library here; pipe the file through zstd -dc");
    }
  }

  private static byte[] head(InputStream in) throws IOException {
    byte[] head = new byte[Signature.LENGTH];
    int length = 0;
    try {
      for (int count = 0; count >= 0 && !Signature.isConclusive(head, length); ) {
        count = in.read(head, length, head.length - length);
        length += Math.max(0, count);
      }
    } catch (IOException e) {
      if (length == 0) {
        throw e; // Otherwise the bytes so far are passed on, and the next read fails again.
      }
    }
    return Arrays.copyOf(head, length);
  }

  /** GZIPInputStream looks for a further member only if bytes are available, so claim they are. */
  private static final class AlwaysAvailable extends FilterInputStream {
    AlwaysAvailable(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
