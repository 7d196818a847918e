package jless.log;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import jless.document.Cursor;
import jless.format.Printer;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** A stack trace that is written as an array, with an element for each frame. */
final class Frames {
  private static final List<String> LOGBACK_KEYS =
      List.of("className", "methodName", "fileName", "lineNumber");

  private Frames() {}

  /** The frames of the array at the cursor, a line for each. */
  static String lines(Cursor array) {
    StringJoiner lines = new StringJoiner("\n");
    for (array.next(); array.hasValue(); ) {
      String step = array.kind() == Kind.OBJECT ? logbackStep(array.fork()) : null;
      String written = Printer.toText(array);
      lines.add(step != null ? step : written);
    }
    return lines.toString();
  }

  /** The frame as Java prints it; null if the object has any other keys than Logback's. */
  private static @Nullable String logbackStep(Cursor object) {
    Map<String, String> parts = new LinkedHashMap<>();
    for (object.next(); object.hasValue(); ) {
      parts.put(object.key(), Printer.toText(object));
    }
    return List.copyOf(parts.keySet()).equals(LOGBACK_KEYS)
        ? "at %s.%s(%s:%s)".formatted(parts.values().toArray())
        : null;
  }
}
