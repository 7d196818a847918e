package jless.output.log;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import jless.json.Value;

/** A stack trace that is written as an array, with an element for each frame. */
final class Frames {
  /** The keys of a frame's class, method, file and line: Logback's, and log4j2's. */
  private static final List<List<String>> JAVA_KEYS =
      List.of(
          List.of("className", "methodName", "fileName", "lineNumber"),
          List.of("class", "method", "file", "line"));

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
          JAVA_KEYS.stream()
              .filter(parts.keySet()::containsAll)
              .map(keys -> "at %s.%s(%s:%s)".formatted(keys.stream().map(parts::get).toArray()))
              .findFirst()
              .orElseGet(frame.copy()::text)
              .stripTrailing());
    }
    return lines.toString();
  }
}
