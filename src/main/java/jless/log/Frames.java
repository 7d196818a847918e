package jless.log;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import jless.json.Value;

/** A stack trace that is written as an array, with an element for each frame. */
final class Frames {
  private static final List<String> LOGBACK_KEYS =
      List.of("className", "methodName", "fileName", "lineNumber");

  private Frames() {}

  /** The frames of an array, a line for each. */
  static String lines(Value array) {
    StringJoiner lines = new StringJoiner("\n");
    for (Value frame = array.firstChild(); frame != null; frame = frame.next()) {
      Map<String, String> parts = new LinkedHashMap<>();
      for (Value part = frame.firstChild(); part != null && part.hasKey(); part = part.next()) {
        parts.put(part.key(), part.text());
      }
      lines.add(
          List.copyOf(parts.keySet()).equals(LOGBACK_KEYS)
              ? "at %s.%s(%s:%s)".formatted(parts.values().toArray())
              : frame.text());
    }
    return lines.toString();
  }
}
