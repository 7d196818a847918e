package jless.source.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import jless.base.BulkInputStream;
import jless.base.InputException;
import org.jspecify.annotations.Nullable;

/** The content of the only file in a zip archive. Folders and macOS's metadata do not count. */
final class ZipOfOneFile extends BulkInputStream {
  private final ZipInputStream zip;
  private final String fileName;

  ZipOfOneFile(InputStream in) throws IOException {
    // Names that are not marked as UTF-8 may be in any encoding, and this one accepts them all.
    this.zip = new ZipInputStream(new BufferedInputStream(in, 1 << 16), ISO_8859_1);
    String first = nextFile();
    if (first == null) {
      throw new InputException("this zip archive holds no file, or is cut short");
    }
    this.fileName = first;
  }

  /** Refuses an archive of several files at once. In a pipe that shows only after the first. */
  static void check(Path archive) {
    List<String> names = new ArrayList<>();
    try (ZipFile file = new ZipFile(archive.toFile(), ISO_8859_1)) {
      file.stream().filter(ZipOfOneFile::counts).forEach(entry -> names.add(entry.getName()));
    } catch (IOException | IllegalArgumentException _) {
      return; // Reading it as a stream recovers what is sound, and says what is wrong.
    }
    if (names.size() > 1) {
      throw new InputException(
          "this zip archive holds %d files (%s, %s%s); try unzip -p FILE MEMBER | jless"
              .formatted(names.size(), names.get(0), names.get(1), names.size() > 2 ? ", …" : ""));
    }
  }

  private static boolean counts(ZipEntry entry) {
    String name = entry.getName();
    return !entry.isDirectory() && !name.startsWith("__MACOSX/") && !name.endsWith(".DS_Store");
  }

  private @Nullable String nextFile() throws IOException {
    try {
      ZipEntry entry = zip.getNextEntry();
      while (entry != null && !counts(entry)) {
        entry = zip.getNextEntry();
      }
      return entry == null ? null : entry.getName();
    } catch (ZipException | IllegalArgumentException e) {
      throw unreadable(e);
    }
  }

  String fileName() {
    return fileName;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    int count;
    try {
      count = zip.read(into, at, length);
    } catch (ZipException e) {
      throw unreadable(e);
    }
    String next = count < 0 ? nextFile() : null;
    if (next != null) {
      throw new IOException(
          "only " + fileName + " was read, but this zip archive also holds " + next);
    }
    return count;
  }

  private static IOException unreadable(Exception cause) {
    return new IOException("this zip archive cannot be read: " + cause.getMessage(), cause);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
