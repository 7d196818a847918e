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

/** Unwraps an input stream, by its first bytes, down to UTF-8 text. */
public final class Decoder {
  private static final int MOST_LAYERS = 4;

  /** UTF-8 text, and whether it began as only YAML does. */
  public record Text(InputStream stream, boolean looksLikeYaml) {}

  private Decoder() {}

  public static Text unwrap(InputStream raw, @Nullable Charset encoding) throws IOException {
    InputStream in = raw;
    Charset declared = encoding;
    for (int layer = 0; layer <= MOST_LAYERS; layer++) {
      byte[] head = head(in);
      // Not a PushbackInputStream, which would wait for more before handing the head back.
      InputStream whole = new SequenceInputStream(new ByteArrayInputStream(head), in);
      Signature signature = Signature.of(head);
      Charset charset = declared != null ? declared : signature.charset();
      if (signature == Signature.GZIP) {
        in = new GZIPInputStream(new Unhurried(whole), 1 << 16);
      } else if (signature == Signature.ZSTD) {
        in = zstd(whole);
      } else if (charset != null) {
        in = new Recoder(whole, charset);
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
      for (int count = 0; count >= 0 && !Signature.isTelling(head, length); ) {
        count = in.read(head, length, head.length - length);
        length += Math.max(0, count);
      }
    } catch (IOException e) {
      if (length == 0) {
        throw e; // Otherwise what has come is passed on first, and the next read fails again.
      }
    }
    return Arrays.copyOf(head, length);
  }

  /** Makes the gzip reader wait for a further member, where it would take a pause for the end. */
  private static final class Unhurried extends FilterInputStream {
    Unhurried(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
