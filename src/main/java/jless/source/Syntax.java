package jless.source;

import java.util.List;
import java.util.Locale;

/** Which language an input is taken to be in. */
public enum Syntax {
  /** Decided by the file's name, or else by its first lines. */
  DETECTED,
  JSON,
  YAML;

  /** Resolves {@link #DETECTED} to YAML for names such as a.yaml and a.yml.gz. */
  Syntax forName(String name) {
    String plain = name.toLowerCase(Locale.ROOT);
    for (String compressed : List.of(".gz", ".zst", ".zstd", ".xz", ".bz2", ".zip")) {
      if (plain.endsWith(compressed)) {
        plain = plain.substring(0, plain.length() - compressed.length());
      }
    }
    return this == DETECTED && (plain.endsWith(".yaml") || plain.endsWith(".yml")) ? YAML : this;
  }
}
