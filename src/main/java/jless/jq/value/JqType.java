package jless.jq.value;

import java.util.Locale;

/** jq's types, in the order in which they sort. */
public enum JqType {
  NULL,
  BOOLEAN,
  NUMBER,
  STRING,
  ARRAY,
  OBJECT;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** What {@code type} gives. */
  public String label() {
    return label;
  }
}
