package jless.source.convert;

import java.math.BigInteger;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.ScalarEvent;

/** Types a YAML scalar by the 1.2 core schema, and spells it as JSON does. */
final class YamlScalars {
  private static final Pattern DECIMAL =
      Pattern.compile("([-+]?)(?=\\.?[0-9])0*([0-9]*)(?:(\\.)([0-9]*))?([eE][-+]?[0-9]+)?");
  private static final Pattern OCTAL_OR_HEX =
      Pattern.compile("0o[0-7]{1,999}|0x\\p{XDigit}{1,999}");
  private static final Set<String> TYPED_TAGS = Set.of("!!int", "!!float", "!!bool", "!!null");

  private YamlScalars() {}

  /** JSON has no number for .inf and .nan, so they stay the strings they are written as. */
  static YamlValue.Scalar of(ScalarEvent event, @Nullable String tag) {
    String text = event.getValue();
    boolean typed = tag == null ? event.isPlain() : TYPED_TAGS.contains(tag);
    boolean customPlain = tag != null && event.isPlain() && !isStandard(tag) && !text.isEmpty();
    String json = typed || customPlain ? asJson(text) : null;
    return new YamlValue.Scalar(json != null ? json : text, json == null);
  }

  /** Whether the tag names a type that JSON has too, so that it need not be shown. */
  static boolean isStandard(String tag) {
    return TYPED_TAGS.contains(tag) || Set.of("!", "!!str", "!!map", "!!seq").contains(tag);
  }

  private static @Nullable String asJson(String text) {
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> "null";
      case "true", "True", "TRUE" -> "true";
      case "false", "False", "FALSE" -> "false";
      default -> text.charAt(0) <= '9' ? asNumber(text) : null;
    };
  }

  private static @Nullable String asNumber(String text) {
    Matcher decimal = DECIMAL.matcher(text);
    if (decimal.matches()) {
      return (decimal.group(1).equals("-") ? "-" : "")
          + orZero(decimal.group(2))
          + (decimal.group(3) == null ? "" : "." + orZero(decimal.group(4)))
          + Objects.toString(decimal.group(5), "");
    }
    if (OCTAL_OR_HEX.matcher(text).matches()) {
      return new BigInteger(text.substring(2), text.charAt(1) == 'x' ? 16 : 8).toString();
    }
    return null;
  }

  private static String orZero(String digits) {
    return digits.isEmpty() ? "0" : digits;
  }
}
