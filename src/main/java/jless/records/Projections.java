package jless.records;

import java.util.ArrayList;
import java.util.List;
import jless.json.Step;
import jless.records.log.LogBatches;
import jless.scan.page.Kind;
import jless.scan.page.Projection;
import org.jspecify.annotations.Nullable;

/** Says which members of a record the scan must keep, if only some fields are read. */
public final class Projections {
  private Projections() {}

  /** Null if reading the fields may take more than the members on their paths. */
  public static @Nullable Projection of(List<Field> fields) {
    List<List<String>> paths = new ArrayList<>();
    for (Field field : fields) {
      Field.Property property = field.property();
      if (property == Field.Property.FILE
          || property == Field.Property.KEY
          || property == Field.Property.SIZE) {
        continue;
      }
      List<String> keys = keysOf(field);
      if (keys.isEmpty()
          || field.namesWrapper()
          || LogBatches.OPENING_NAMES.contains(keys.getFirst())
          || overlaps(keys, paths)) {
        return null;
      }
      paths.add(keys);
    }
    return paths.isEmpty() || paths.size() > Long.SIZE
        ? null
        : Projection.of(paths, LogBatches.OPENING_NAMES);
  }

  /** Empty unless every step is a plain key. */
  private static List<String> keysOf(Field field) {
    List<String> keys = new ArrayList<>();
    for (Step step : field.steps()) {
      if (!(step.in(Kind.OBJECT) instanceof Step.Key key && key.isPlain())) {
        return List.of();
      }
      keys.add(key.name());
    }
    return keys;
  }

  private static boolean overlaps(List<String> path, List<List<String>> others) {
    for (List<String> other : others) {
      int shorter = Math.min(path.size(), other.size());
      if (path.size() != other.size()
          && path.subList(0, shorter).equals(other.subList(0, shorter))) {
        return true;
      }
    }
    return false;
  }
}
