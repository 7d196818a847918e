package jless.records.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jless.records.formats.LevelScale;
import jless.records.formats.LogFormat;
import jless.records.formats.LogFormats;
import jless.records.formats.Slot;
import jless.records.formats.SlotKey;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** The user's formats and the built-in ones, with the user's choice of keys. For one thread. */
final class FormatTable {
  private final Recognition recognition;
  private final List<LogFormat> formats = new ArrayList<>();
  private final Set<String> landmarks = new HashSet<>();

  /** The names of the objects that have a landmark somewhere inside. */
  private final Set<String> ancestors = new HashSet<>();

  private final Map<@Nullable LevelScale, LevelReader> levelReaders = new HashMap<>();

  FormatTable(Recognition recognition) {
    this.recognition = recognition;
    formats.addAll(recognition.formats());
    formats.addAll(LogFormats.BUILT_IN);
    formats.add(LogFormat.unknown());
    for (LogFormat format : formats) {
      format.addNamesTo(landmarks);
    }
    landmarks.addAll(recognition.keys().values());
    landmarks.add(OtlpRecord.ATTRIBUTES);
    for (String name : landmarks) {
      for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
        ancestors.add(name.substring(0, dot));
      }
    }
  }

  /** Whether some format mentions a dotted name. */
  boolean isLandmark(String name) {
    return landmarks.contains(name);
  }

  boolean leadsToLandmark(String name) {
    return ancestors.contains(name);
  }

  LogFormat formatOf(Map<String, Kind> fields) {
    int row = 0;
    while (!formats.get(row).fits(fields)) {
      row++;
    }
    return formats.get(row);
  }

  List<SlotKey> keys(LogFormat format, Slot slot) {
    String chosen = recognition.keys().get(slot);
    return chosen == null || format.isQuoted()
        ? format.keys(slot)
        : List.of(new SlotKey(chosen, null, SlotKey.Trust.NAMED));
  }

  /** Whether the user takes the level from a field of which the format knows nothing. */
  boolean isOverridden(LogFormat format) {
    String chosen = recognition.keys().get(Slot.LEVEL);
    return chosen != null
        && format.keys(Slot.LEVEL).stream().noneMatch(key -> key.name().equals(chosen));
  }

  LevelReader levelsOf(LogFormat format) {
    return levelReaders.computeIfAbsent(
        isOverridden(format) ? null : format.scale(), scale -> new LevelReader(recognition, scale));
  }
}
