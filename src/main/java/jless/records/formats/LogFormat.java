package jless.records.formats;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jless.base.UserException;
import jless.records.time.Timestamp;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A row of the table of formats: the keys that identify a logger's records, and where their parts
 * are. The built-in rows are in log-formats.txt, and docs/logs.md gives their notation.
 */
public final class LogFormat {
  /** The name of the format of records that no row identifies. */
  public static final String UNKNOWN = "unknown";

  private static final List<String> COLUMNS =
      List.of(
          "when time zone level scale default message logger caller error wraps repeats"
              .split(" "));

  private final String name;
  private final Map<String, String> row;
  private final List<Sign> signs = new ArrayList<>();

  private LogFormat(String name, Map<String, String> row) {
    this.name = name;
    this.row = row;
    for (String sign : list("when")) {
      signs.add(Sign.parse(sign));
    }
  }

  /** The format of records that no row identifies. It has the usual keys. */
  public static LogFormat unknown() {
    return new LogFormat(UNKNOWN, Map.of());
  }

  /** The format of JSON that a line of text quotes. None of its fields speaks for the line. */
  public static LogFormat quoted() {
    return new LogFormat(
        "quoted", Map.of("time", "-", "level", "-", "message", "-", "logger", "-", "caller", "-"));
  }

  /**
   * Reads {@code NAME column=value ...}.
   *
   * @throws UserException if it is wrong
   */
  public static LogFormat parse(String text) {
    List<String> words = new ArrayList<>();
    for (String word : text.replace('\t', ' ').split(" ", -1)) {
      if (!word.isEmpty()) {
        words.add(word);
      }
    }
    if (words.isEmpty() || words.getFirst().contains("=")) {
      throw new UserException("expected a name for the format, and then when=KEYS");
    }
    Map<String, String> row = new HashMap<>();
    for (String cell : words.subList(1, words.size())) {
      int equals = cell.indexOf('=');
      if (equals < 0
          || equals == cell.length() - 1
          || !COLUMNS.contains(cell.substring(0, equals))) {
        throw new UserException(
            "expected one of "
                + String.join("=, ", COLUMNS)
                + "= with a value, found '"
                + cell
                + "'");
      }
      row.put(cell.substring(0, equals), cell.substring(equals + 1));
    }
    if (!row.containsKey("when")) {
      throw new UserException("a format needs when=KEYS, the keys that identify its records");
    }
    return new LogFormat(words.getFirst(), row);
  }

  /**
   * Checks the names in a row of the user's.
   *
   * @throws UserException if its zone, its scale or its default level is unknown
   */
  public LogFormat checked() {
    var _ = scale();
    String zone = zone();
    if (zone != null && !new Timestamp(ZoneOffset.UTC).setZone(zone)) {
      throw new UserException(
          "'" + zone + "' is not a time zone such as UTC, Europe/Berlin or +02:00");
    }
    if (row.containsKey("default") && defaultLevel() == null) {
      throw new UserException("'" + row.get("default") + "' is not a level");
    }
    return this;
  }

  private List<String> list(String column) {
    String cell = row.getOrDefault(column, "-");
    return cell.equals("-") ? List.of() : List.of(cell.split(",", -1));
  }

  public boolean isQuoted() {
    return signs.isEmpty() && !row.isEmpty();
  }

  public String name() {
    return name;
  }

  /** Whether a record with these fields, by their dotted names, is in this format. */
  public boolean fits(Map<String, Kind> fields) {
    for (Sign sign : signs) {
      if (!sign.fits(fields)) {
        return false;
      }
    }
    return true;
  }

  /** The keys that may fill a slot, best first. */
  public List<SlotKey> keys(Slot slot) {
    List<SlotKey> keys = ownKeys(slot, true);
    if (slot == Slot.ERROR || !row.containsKey(slot.label())) {
      keys.addAll(slot.usualKeys());
    }
    return keys;
  }

  private List<SlotKey> ownKeys(Slot slot, boolean withUsual) {
    List<SlotKey> keys = new ArrayList<>();
    for (String key : list(slot.label())) {
      if (!key.equals("*")) {
        keys.add(SlotKey.parse(key, SlotKey.Trust.NAMED));
      } else if (withUsual) {
        keys.addAll(slot.usualKeys());
      }
    }
    return keys;
  }

  /** The zone of its times that name none; null if that is the user's. */
  public @Nullable String zone() {
    return row.get("zone");
  }

  /** The scale of its levels; null if that is not known. */
  public @Nullable LevelScale scale() {
    String label = row.get("scale");
    return label == null ? null : LevelScale.named(label);
  }

  /** The level of a record that gives none. */
  public @Nullable Level defaultLevel() {
    String label = row.get("default");
    return label == null ? null : Level.named(label);
  }

  /** For an envelope, the field that holds the program's own line or record. */
  public @Nullable String wraps() {
    return row.get("wraps");
  }

  /** The fields that only repeat what the slots show. */
  public List<String> repeats() {
    return list("repeats");
  }

  /** Adds the name of every field that the row itself mentions. */
  public void addNamesTo(Set<String> names) {
    for (Sign sign : signs) {
      names.addAll(sign.names());
    }
    for (Slot slot : Slot.values()) {
      for (SlotKey key : row.isEmpty() ? slot.usualKeys() : ownKeys(slot, false)) {
        names.add(key.name());
        names.add(key.companion() == null ? key.name() : key.companion());
      }
    }
    names.addAll(list("wraps"));
    names.addAll(repeats());
  }
}
