package jless.base;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Time zones as Unix programs understand them. Use this in place of ZoneId.systemDefault. */
public final class TimeZones {
  private static final String DATABASE = "zoneinfo/";
  private static final int MAX_ZONE_FILE_BYTES = 1 << 20;

  private TimeZones() {}

  /** The zone of this process. */
  public static ZoneId local() {
    String variable = System.getenv("TZ");
    ZoneId zone = variable == null ? null : ofVariable(variable);
    return zone != null ? zone : ZoneId.systemDefault();
  }

  /**
   * The zone that a user names: local, UTC, a region, an offset, or a POSIX rule.
   *
   * @throws UserException if there is no such zone
   */
  public static ZoneId named(String name) {
    if (name.equalsIgnoreCase("local")) {
      return local();
    }
    try {
      return ZoneId.of(name.equalsIgnoreCase("utc") ? "UTC" : name);
    } catch (DateTimeException _) {
      ZoneId zone = PosixZone.parse(name);
      if (zone == null) {
        throw new UserException(
            "'" + name + "' is not a time zone such as UTC, local, Europe/Berlin or +02:00");
      }
      return zone;
    }
  }

  /** The zone's short name at that instant, such as CEST. */
  public static String abbreviation(ZoneId zone, Instant instant) {
    String name = PosixZone.abbreviation(zone, instant);
    return name != null
        ? name
        : DateTimeFormatter.ofPattern("zzz", Locale.US).format(instant.atZone(zone));
  }

  /**
   * Reads a value of TZ as the C library does, or returns null if it names no zone. The JVM knows
   * only regions: it reads GMT+3 with the wrong sign, and gives any other value today's offset.
   */
  static @Nullable ZoneId ofVariable(String value) {
    String name = value.startsWith(":") ? value.substring(1) : value;
    if (name.isEmpty() || name.equals("UTC")) {
      return ZoneId.of("UTC");
    }
    if (name.startsWith("/")) {
      return ofFile(name);
    }
    ZoneId region = region(name);
    return region != null ? region : PosixZone.parse(name);
  }

  private static @Nullable ZoneId region(String name) {
    String id = name.startsWith("posix/") ? name.substring("posix/".length()) : name;
    return ZoneId.getAvailableZoneIds().contains(id) ? ZoneId.of(id) : null;
  }

  /** A zone file is known by its place in the database, or else by the rule on its last line. */
  private static @Nullable ZoneId ofFile(String name) {
    try {
      Path file = Path.of(name).toRealPath();
      int database = file.toString().lastIndexOf(DATABASE);
      ZoneId region =
          database < 0 ? null : region(file.toString().substring(database + DATABASE.length()));
      if (region != null || !Files.isRegularFile(file)) {
        return region;
      }
      try (InputStream in = Files.newInputStream(file)) {
        String text = new String(in.readNBytes(MAX_ZONE_FILE_BYTES), ISO_8859_1).stripTrailing();
        return PosixZone.parse(text.substring(text.lastIndexOf('\n') + 1));
      }
    } catch (IOException | InvalidPathException _) {
      return null;
    }
  }
}
