package jless.source.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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
  private final BufferedInputStream archive;

  /**
   * Null until there is an entry that the JDK can read. It reads ahead, so it gets the rest too.
   */
  private @Nullable ZipInputStream zip;

  private InputStream content = InputStream.nullInputStream();
  private final String fileName;

  ZipOfOneFile(InputStream in) throws IOException {
    this.archive = new BufferedInputStream(in, 1 << 16);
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
      file.stream().map(ZipEntry::getName).filter(ZipOfOneFile::counts).forEach(names::add);
    } catch (IOException | IllegalArgumentException _) {
      return; // Reading it as a stream recovers what is sound, and says what is wrong.
    }
    if (names.size() > 1) {
      throw new InputException(
          "this zip archive holds %d files (%s, %s%s); try unzip -p FILE MEMBER | jless"
              .formatted(names.size(), names.get(0), names.get(1), names.size() > 2 ? ", …" : ""));
    }
  }

  private static boolean counts(String name) {
    return !name.endsWith("/") && !name.startsWith("__MACOSX/") && !name.endsWith(".DS_Store");
  }

  private @Nullable String nextFile() throws IOException {
    try {
      String name = nextEntry();
      while (name != null && !counts(name)) {
        name = nextEntry();
      }
      return name;
    } catch (ZipException | IllegalArgumentException e) {
      throw unreadable(e);
    }
  }

  private @Nullable String nextEntry() throws IOException {
    if (zip == null) {
      content.transferTo(OutputStream.nullOutputStream());
      StoredEntry stored = StoredEntry.at(archive);
      if (stored != null) {
        content = stored;
        return stored.name;
      }
      // Names that are not marked as UTF-8 may be in any encoding, and this one accepts them all.
      zip = new ZipInputStream(archive, ISO_8859_1);
      content = zip;
    }
    ZipEntry entry = zip.getNextEntry();
    return entry == null ? null : entry.getName();
  }

  String fileName() {
    return fileName;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    int count;
    try {
      count = content.read(into, at, length);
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
    content.close();
    archive.close();
  }
}
