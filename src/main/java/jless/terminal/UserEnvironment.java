package jless.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Recovers the environment that the user gave to jless. The launcher is a shell script, so the JVM
 * gets a different one: see {@code save_environment} in launch.sh.
 */
final class UserEnvironment {
  /** The whole original, as base 64 of NUL-terminated entries. It is not always there. */
  private static final String SNAPSHOT = "JLESS_ENVIRON";

  /** Precedes the name of each variable that the launcher changes on purpose. */
  private static final String SAVED_PREFIX = "JLESS_SAVED_";

  private UserEnvironment() {}

  /**
   * Turns a copy of the JVM's environment into the user's. It touches only the entries that differ,
   * because an inherited entry keeps its bytes even if they are not UTF-8, and a new one cannot.
   */
  static void restore(Map<String, String> environment) {
    String snapshot = environment.get(SNAPSHOT);
    Map<String, String> original = snapshot != null ? decode(snapshot) : undoChanges(environment);
    environment
        .entrySet()
        .removeIf(entry -> !entry.getValue().equals(original.get(entry.getKey())));
    Map<String, String> missing = new HashMap<>(original);
    List.copyOf(environment.keySet()).forEach(missing::remove);
    environment.putAll(missing);
  }

  private static Map<String, String> decode(String snapshot) {
    Map<String, String> original = new HashMap<>();
    for (String entry :
        new String(Base64.getMimeDecoder().decode(snapshot), UTF_8).split("\0", -1)) {
      int equals = entry.indexOf('=');
      if (equals > 0) {
        original.putIfAbsent(entry.substring(0, equals), entry.substring(equals + 1));
      }
    }
    return original;
  }

  private static Map<String, String> undoChanges(Map<String, String> environment) {
    Map<String, String> original = new HashMap<>(environment);
    environment.forEach(
        (key, saved) -> {
          if (key.startsWith(SAVED_PREFIX)) {
            String name = key.substring(SAVED_PREFIX.length());
            original.remove(key);
            original.remove(name);
            if (saved.startsWith("=")) {
              original.put(name, saved.substring(1));
            }
          }
        });
    return original;
  }
}
