package jless.search.pattern;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The one dialect of wildcards, for file names and field names: {@code *} and {@code ?} stand for
 * any characters and any one, {@code [a-z]} and {@code [!a-z]} for one of a set, and {@code {a,b}}
 * for either. Among files only {@code **} goes through directories. A glob always matches its own
 * text, so a name that has such characters in it needs no quoting.
 */
public final class Glob {
  private static final Pattern PART =
      Pattern.compile("(?s)\\*\\*/?|\\[!?.[^]]*]|\\{[^{}]*}|\\\\?.");

  private Glob() {}

  /** The index of the first wildcard; the text's length if it has none. */
  public static int firstWildcard(String glob) {
    int index = 0;
    while (index < glob.length() && "*?[{".indexOf(glob.charAt(index)) < 0) {
      index++;
    }
    return index;
  }

  /** A test of whole names, for any thread. */
  public static Predicate<String> compile(String glob, boolean forFiles) {
    if (firstWildcard(glob) == glob.length()) {
      return glob::equals;
    }
    try {
      return Regex.of("^" + translate(glob, forFiles ? "[^/]" : ".") + "$", "s")
          .asPredicate()
          .or(glob::equals);
    } catch (PatternException _) {
      return glob::equals;
    }
  }

  private static String translate(String glob, String any) {
    return PART.matcher(glob)
        .replaceAll(part -> Matcher.quoteReplacement(translatePart(part.group(), any)));
  }

  private static String translatePart(String part, String any) {
    String inside = part.length() < 2 ? "" : part.substring(1, part.length() - 1);
    return switch (part) {
      case "**/" -> "(?:.*/)?";
      case "**" -> ".*";
      case "*" -> any + "*";
      case "?" -> any;
      case String set when set.startsWith("[") && !inside.isEmpty() ->
          "[" + inside.replaceAll("[\\\\\\[&~^]", "\\\\$0").replaceFirst("^!", "^") + "]";
      case String choice when choice.startsWith("{") && choice.length() > 1 ->
          Stream.of(inside.split(",", -1))
              .map(each -> translate(each, any))
              .collect(Collectors.joining("|", "(?:", ")"));
      default -> "\\x{" + Integer.toHexString(part.codePointBefore(part.length())) + "}";
    };
  }
}
