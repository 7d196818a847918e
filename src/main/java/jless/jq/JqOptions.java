package jless.jq;

import java.util.Map;

/**
 * What a program is given besides its input.
 *
 * @param strings variables by name, as {@code --arg} gives them
 * @param json variables whose values are JSON texts, as {@code --argjson} gives them
 * @param allowance how many bytes the program may hold, if the heap has as many
 */
public record JqOptions(
    Map<String, String> environment,
    Map<String, String> strings,
    Map<String, String> json,
    long allowance) {
  public static JqOptions of(Map<String, String> environment) {
    return new JqOptions(environment, Map.of(), Map.of(), Long.MAX_VALUE);
  }

  public JqOptions allowing(long bytes) {
    return new JqOptions(environment, strings, json, bytes);
  }
}
