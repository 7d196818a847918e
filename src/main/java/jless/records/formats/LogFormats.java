package jless.records.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** The built-in table of formats. It is read when a record is first understood. */
public final class LogFormats {
  /** In the order in which they are tried. */
  public static final List<LogFormat> BUILT_IN = load();

  private LogFormats() {}

  private static List<LogFormat> load() {
    String table;
    try (InputStream in =
        requireNonNull(LogFormats.class.getResourceAsStream("/log-formats.txt"))) {
      table = new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<LogFormat> formats = new ArrayList<>();
    // An indented line continues the row above it.
    for (String line : table.replace("\n ", " ").split("\n", -1)) {
      if (!line.isBlank() && !line.startsWith("#")) {
        formats.add(LogFormat.parse(line));
      }
    }
    return List.copyOf(formats);
  }
}
