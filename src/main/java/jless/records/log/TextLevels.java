package jless.records.log;

import java.util.Locale;
import java.util.regex.Pattern;
import jless.format.EscapeSequences;
import jless.json.Text;
import jless.records.formats.Level;
import org.jspecify.annotations.Nullable;

/**
 * Finds the level that a line of text states. A wrong one could hide an error, so it must be plain.
 */
final class TextLevels {
  /** A level is looked for within this many bytes. */
  private static final int REACH = 200;

  /** klog's and glog's start, such as {@code E0115 10:00:00.000}. */
  private static final Pattern KLOG = Pattern.compile("[IWEF]\\d{4} \\d\\d:");

  /** How the runtimes of Go, Python, Java, Node.js and Rust start to report a crash. */
  private static final Pattern CRASH =
      Pattern.compile(
          "panic: |fatal error: |Traceback \\(|Exception in thread |thread '.*' .*panicked|[\\w.$]*(?:Error|Exception)(?::|$)");

  private TextLevels() {}

  /**
   * The level of a line; null if it states none. An indented line is part of the one above, and has
   * none.
   */
  static @Nullable Level find(Text text) {
    String line = startOf(text);
    if (line.isEmpty()
        || (Character.isWhitespace(line.charAt(0)) && !line.matches(" (?:INFO|WARN) .*"))) {
      return null;
    }
    if (KLOG.matcher(line).lookingAt()) {
      return switch (line.charAt(0)) {
        case 'I' -> Level.INFO;
        case 'W' -> Level.WARN;
        case 'E' -> Level.ERROR;
        default -> Level.FATAL;
      };
    }
    return CRASH.matcher(line).lookingAt() ? null : firstLevelWord(line);
  }

  /** Whether a line starts the report of a crash, which has nothing to do with the line above. */
  static boolean reportsCrash(Text text) {
    return CRASH.matcher(startOf(text)).lookingAt();
  }

  private static String startOf(Text text) {
    return EscapeSequences.strip(text.head(REACH).toString());
  }

  /** Once the message has begun, which two plain words in a row show, only a marked word counts. */
  private static @Nullable Level firstLevelWord(String line) {
    boolean inMessage = false;
    int lastPlainEnd = -2;
    for (int from = 0, to; from < line.length(); from = to + 1) {
      to = wordEnd(line, from);
      String word = line.substring(from, to);
      String capitals = word.toUpperCase(Locale.ROOT);
      if (Prefixes.LEVEL_WORDS.contains(capitals)
          && (isMarked(line, from, to) || (!inMessage && word.equals(capitals)))) {
        return Level.named(word);
      }
      if (word.length() >= 2 && word.chars().allMatch(Character::isLetter)) {
        inMessage |= lastPlainEnd == from - 1 && line.charAt(lastPlainEnd) == ' ';
        lastPlainEnd = to;
      }
    }
    return null;
  }

  /**
   * A word takes in what would make it part of a name or a path, as in {@code LOG_INFO} and {@code
   * /INFO}.
   */
  private static int wordEnd(String line, int from) {
    int end = from;
    while (end < line.length()
        && (Character.isLetterOrDigit(line.charAt(end)) || "_/".indexOf(line.charAt(end)) >= 0)) {
      end++;
    }
    return end;
  }

  /** As in {@code [info]}, {@code - info -}, {@code level=info}, and {@code info:} at the start. */
  private static boolean isMarked(String line, int from, int to) {
    return (line.startsWith("[", from - 1) && line.substring(to).stripLeading().startsWith("]"))
        || (line.startsWith("- ", from - 2) && line.startsWith(" -", to))
        || line.startsWith("level=", from - "level=".length())
        || (from == 0 && line.startsWith(": ", to));
  }
}
