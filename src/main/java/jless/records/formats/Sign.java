package jless.records.formats;

import java.util.List;
import java.util.Map;
import jless.scan.page.Kind;

/**
 * One of the tests that identify a format: a record has, or lacks, one of some fields.
 *
 * @param type the JSON type that the field must have; empty for any
 */
record Sign(List<String> names, String type, boolean present) {
  private static final List<String> TYPES = List.of("string", "number", "array", "object");

  /** Reads {@code a}, {@code a|b}, {@code a:number} or {@code !a}. */
  static Sign parse(String text) {
    boolean present = !text.startsWith("!");
    String names = text.substring(present ? 0 : 1);
    int colon = names.lastIndexOf(':');
    boolean typed = colon >= 0 && TYPES.contains(names.substring(colon + 1));
    return new Sign(
        List.of((typed ? names.substring(0, colon) : names).split("\\|", -1)),
        typed ? names.substring(colon + 1) : "",
        present);
  }

  boolean fits(Map<String, Kind> fields) {
    for (String name : names) {
      Kind kind = fields.get(name);
      if (kind != null && (type.isEmpty() || kind.typeName().equals(type))) {
        return present;
      }
    }
    return !present;
  }
}
