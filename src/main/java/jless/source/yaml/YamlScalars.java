package jless.source.yaml;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;

/** Types a YAML scalar by the 1.2 core schema. Numbers keep their spelling. */
final class YamlScalars {
  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+]?(\\.[0-9]+|[0-9]+(\\.[0-9]*)?)([eE][-+]?[0-9]+)?"
              + "|0o[0-7]{1,999}|0x\\p{XDigit}{1,999}");
  private static final Set<String> TYPED_TAGS = Set.of("!!int", "!!float", "!!bool", "!!null");
  private static final Set<String> UNTYPED_TAGS = Set.of("!", "!!str", "!!map", "!!seq");

  private YamlScalars() {}

  /** JSON has no number for .inf and .nan, so they stay the strings they are written as. */
  static YamlValue.Scalar of(String text, boolean plain, @Nullable String tag) {
    boolean typed = tag == null ? plain : TYPED_TAGS.contains(tag);
    boolean customPlain = tag != null && plain && !isStandard(tag) && !text.isEmpty();
    String token = typed || customPlain ? unquotedToken(text) : null;
    return new YamlValue.Scalar(token != null ? token : text, token == null);
  }

  /** Whether the tag names a type that JSON has too, so that it need not be shown. */
  static boolean isStandard(String tag) {
    return TYPED_TAGS.contains(tag) || UNTYPED_TAGS.contains(tag);
  }

  private static @Nullable String unquotedToken(String text) {
    if (text.length() > "false".length()) {
      return isNumber(text) ? text : null;
    }
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> "null";
      case "true", "True", "TRUE" -> "true";
      case "false", "False", "FALSE" -> "false";
      default -> isNumber(text) ? text : null;
    };
  }

  private static boolean isNumber(String text) {
    int digits = 0;
    while (digits < text.length() && text.charAt(digits) >= '0' && text.charAt(digits) <= '9') {
      digits++;
    }
    return digits == text.length()
        || (".eEox+-".indexOf(text.charAt(digits)) >= 0
            && text.charAt(0) <= '9'
            && NUMBER.matcher(text).matches());
  }

  /** The tag of a scalar or collection, with the standard ones shortened as in {@code !!str}. */
  static @Nullable String tagOf(Event node) {
    Optional<String> tag =
        node instanceof ScalarEvent scalar
            ? scalar.getTag()
            : ((CollectionStartEvent) node).getTag();
    return tag.isEmpty() ? null : tag.get().replace("tag:yaml.org,2002:", "!!");
  }
}
