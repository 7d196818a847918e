package jless.source.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import jless.base.InputException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Compression, archives and the detection of binary input. */
class DecoderTest {
  private static byte[] compress(String format, String text) throws IOException {
    if (format.equals("zstd")) {
      return Zstd.compress(text.getBytes(UTF_8));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (format) {
          case "gzip" -> new GZIPOutputStream(bytes);
          case "xz" -> new XZOutputStream(bytes, new LZMA2Options(0));
          default -> new BZip2CompressorOutputStream(bytes, 1);
        }) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(name.endsWith("/") ? new byte[0] : (name + "\n").getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  /** The text, and then any error in angle brackets. A byte at a time must give the same text. */
  private static String decode(byte[] bytes) {
    String whole = decode(new ByteArrayInputStream(bytes));
    InputStream trickle =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] into, int at, int length) {
            return super.read(into, at, Math.min(1, length));
          }
        };
    assertThat(decode(trickle).replaceAll("<.*", "<")).isEqualTo(whole.replaceAll("<.*", "<"));
    return whole;
  }

  private static String decode(InputStream in) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      Decoder.unwrap(in, null).stream().transferTo(text);
      return text.toString(UTF_8);
    } catch (IOException | InputException e) {
      return text.toString(UTF_8) + "<" + e.getMessage() + ">";
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "zstd", "xz", "bzip2"})
  void everyMemberIsReadOrItsDamageIsReported(String format) throws IOException {
    byte[] first = compress(format, "[1]\n");
    byte[] second = compress(format, "[2]\n");
    assertThat(decode(join(join(first, compress(format, "")), second))).isEqualTo("[1]\n[2]\n");
    for (int length = 1; length < second.length; length++) {
      assertThat(decode(join(first, Arrays.copyOf(second, length))))
          .as("%d bytes of it", length)
          .startsWith("[1]\n")
          .endsWith(">");
    }
    for (String after : List.of("\n", "[2]\n", "some text that was appended\n")) {
      assertThat(decode(join(first, after.getBytes(UTF_8)))).startsWith("[1]\n<");
    }
  }

  @Test
  void aZipIsReadIfItHoldsOneFile(@TempDir Path directory) throws IOException {
    assertThat(decode(zip("d/", "d/a.json", "__MACOSX/d/._a.json"))).isEqualTo("d/a.json\n");
    assertThat(decode(zip("a", "b")))
        .isEqualTo("a\n<only a was read, but this zip archive also holds b>");
    assertThat(decode(zip())).contains("holds no file");
    Path file = Files.write(directory.resolve("x.zip"), zip("a", "b"));
    assertThatThrownBy(() -> Decoder.isText(new ByteArrayInputStream(zip("a", "b")), file))
        .hasMessageContaining("holds 2 files (a, b)");
  }

  @Test
  void anotherArchiveIsNamed() throws IOException {
    String tar = "a.json" + "\0".repeat(251) + "ustar\0" + "\0".repeat(249) + "{}\n";
    assertThat(decode(compress("gzip", tar))).contains("a tar archive");
    assertThat(decode("7z\274\257'\34\0\4".getBytes(ISO_8859_1))).contains("a 7z archive");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 8, 9, 100_000})
  void leadingNulsAreNeitherBinaryNorAnEncoding(int count) {
    for (String text : List.of("{\"a\":1}\n", "ready\n", "\n{}\n")) {
      assertThat(decode(("\0".repeat(count) + text).getBytes(UTF_8)))
          .isEqualTo("\0".repeat(Math.min(8, count)) + text);
    }
    assertThat(decode(("\0".repeat(count) + "\1\2\3\0\0binary").getBytes(UTF_8)))
        .contains("a binary file");
  }
}
