package jless.source.convert;

import jless.base.InputException;
import org.jspecify.annotations.Nullable;

/** Names the binary formats that people open by mistake, so that the refusal can say what to do. */
final class BinaryFormats {
  private record Format(int offset, String magic, String name, String advice) {}

  private static final Format[] KNOWN = {
    new Format(257, "ustar\0", "a tar archive", "tar -xOf FILE MEMBER"),
    new Format(257, "ustar  \0", "a tar archive", "tar -xOf FILE MEMBER"),
    new Format(0, "7z\274\257'\34", "a 7z archive", "7z x -so FILE"),
    new Format(0, "Rar!\32\7", "a RAR archive", "unrar p -inul FILE"),
    new Format(0, "\4\"M\30", "lz4 data", "lz4 -dc FILE"),
    new Format(0, "\2!L\30", "lz4 data", "lz4 -dc FILE"),
    new Format(0, "LZIP\1", "lzip data", "lzip -dc FILE"),
    new Format(0, "\211LZO\0", "lzop data", "lzop -dc FILE"),
    new Format(0, "]\0\0", "lzma data", "xz -dc FILE"),
    new Format(0, "\37\235", "data from compress", "gzip -dc FILE"),
    new Format(0, "\377\6\0\0sNaPpY", "Snappy data", ""),
    new Format(0, "mozLz40\0", "Mozilla's lz4 data", "lz4jsoncat FILE"),
    new Format(0, "!<arch>\n", "an ar archive", "ar p FILE MEMBER"),
    new Format(0, "MSCF\0\0\0\0", "a cab archive", "cabextract -p FILE"),
    new Format(0, "\355\253\356\333", "an RPM package", ""),
    new Format(0, "PAR1\25", "a Parquet file", ""),
    new Format(0, "Obj\1", "an Avro file", ""),
    new Format(0, "SQLite format 3\0", "an SQLite database", ""),
    new Format(0, "%PDF-", "a PDF document", ""),
    new Format(0, "\211PNG", "a PNG image", ""),
    new Format(0, "\377\330\377", "a JPEG image", ""),
    new Format(0, "GIF8", "a GIF image", ""),
    new Format(0, "\177ELF", "an ELF program", ""),
  };

  private BinaryFormats() {}

  /** The format of an input that starts with these bytes, one char each, if it is a known one. */
  static @Nullable String nameOf(String head) {
    Format format = find(head);
    return format == null ? null : format.name();
  }

  static InputException refusal(String head) {
    Format format = find(head);
    if (format == null) {
      return new InputException("this is a binary file, not JSON, YAML or text");
    }
    return new InputException(
        "this is a binary file ("
            + format.name()
            + "), not JSON, YAML or text"
            + (format.advice().isEmpty() ? "" : "; try " + format.advice() + " | jless"));
  }

  private static @Nullable Format find(String head) {
    for (Format format : KNOWN) {
      if (head.startsWith(format.magic(), format.offset())) {
        return format;
      }
    }
    return null;
  }
}
