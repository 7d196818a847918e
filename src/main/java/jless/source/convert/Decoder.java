package jless.source.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import jless.base.InputException;
import org.jspecify.annotations.Nullable;

/** Decompresses and transcodes a stream, as its first bytes call for, until it is UTF-8 text. */
public final class Decoder {
  private static final int MAX_LAYERS = 4;

  /** A run of NULs at the start is cut to this length, which no encoding starts with. */
  private static final int KEPT_NULS = 8;

  /** UTF-8 text, and the name of its file if it came out of an archive; otherwise that is empty. */
  public record Text(InputStream stream, String fileName) {}

  private Decoder() {}

  /** {@code encoding} overrides the detection of one. */
  public static Text unwrap(InputStream raw, @Nullable Charset encoding) throws IOException {
    InputStream in = raw;
    Charset declared = encoding;
    String fileName = "";
    for (int layer = 0; layer <= MAX_LAYERS; layer++) {
      Lookahead whole = new Lookahead(in, 1 << 13);
      String head = head(whole);
      Signature signature = Signature.of(head);
      Charset charset = declared != null ? declared : signature.charset();
      if (signature == Signature.ZIP) {
        ZipOfOneFile zip = new ZipOfOneFile(whole);
        fileName = zip.fileName();
        in = zip;
      } else if (signature.isCompressed()) {
        in = Decompression.open(signature, whole);
      } else if (charset != null) {
        in = new Transcoder(whole, charset);
        declared = null;
      } else if (signature == Signature.BINARY) {
        throw BinaryFormats.refusal(head);
      } else {
        return new Text(whole, fileName);
      }
    }
    throw new InputException("it is compressed more than " + MAX_LAYERS + " times over");
  }

  /**
   * Whether a file, whose content is given, is UTF-8 text as it stands.
   *
   * @throws InputException if it is binary, or a zip archive of several files
   */
  public static boolean isText(InputStream content, Path file) {
    String head = head(new Lookahead(content, 1 << 13));
    Signature signature = Signature.of(head);
    if (signature == Signature.BINARY) {
      throw BinaryFormats.refusal(head);
    }
    if (signature == Signature.ZIP) {
      ZipOfOneFile.check(file);
    }
    return signature == Signature.TEXT;
  }

  /**
   * Reads enough to know the format, and returns it with a char for each byte. Rotating a log with
   * copytruncate can leave gigabytes of NULs at its start, so the bytes after those count.
   */
  private static String head(Lookahead in) {
    String head = "";
    while (!in.isAll() && !Signature.isConclusive(head)) {
      in.readMore();
      int nuls = 0;
      while (nuls < in.length() && in.head()[nuls] == 0) {
        nuls++;
      }
      if (nuls > KEPT_NULS) {
        in.drop(KEPT_NULS, nuls);
      }
      head = new String(in.head(), 0, Math.min(in.length(), Signature.LENGTH), ISO_8859_1);
    }
    return head;
  }
}
