package jless.records.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.format.EscapeSequences;
import jless.json.Text;
import jless.records.formats.Level;
import jless.records.time.Timestamp;
import org.jspecify.annotations.Nullable;

/**
 * What a line of text states of itself. A wrong reading could hide an error, so a level or a time
 * must be plain, and a line that may be news never goes with the one above.
 */
final class TextLines {
  /** Only this many bytes of a line are looked at. */
  private static final int REACH = 200;

  /** Docker Compose's and kubectl's marks of where a line is from. */
  private static final Pattern LABEL = Pattern.compile("[\\w.-]+ +\\| |\\[pod/\\S+] ");

  /** klog's and glog's start, such as {@code E0115 10:00:00.000}. */
  private static final Pattern KLOG = Pattern.compile("[IWEF]\\d{4} \\d\\d:");

  /** Four letters for a level, as logrus, log15 and .NET write them. */
  private static final Map<String, Level> SHORT_LEVELS =
      Map.of(
          "TRCE",
          Level.TRACE,
          "DEBU",
          Level.DEBUG,
          "DBUG",
          Level.DEBUG,
          "ERRO",
          Level.ERROR,
          "EROR",
          Level.ERROR,
          "FAIL",
          Level.ERROR,
          "FATA",
          Level.FATAL);

  /** The start of a record that was cut short, or a word that reports trouble. */
  private static final Pattern ALARM =
      Pattern.compile(
          "(?i)^\\{\"|err|eror|fail|fatal|panic|exception|traceback|warn|crit|severe|fault|abort|kill|denied|refused|cannot|unable");

  /** A time of day near the start of a line. */
  private static final Pattern CLOCK = Pattern.compile("\\S.{0,62}?\\d:\\d\\d:\\d\\d");

  /** Where ISO 8601 or the Common Log Format may start. */
  private static final Pattern DATE =
      Pattern.compile("\\b(?:\\d{4}[-/]\\d\\d[-/]|\\d\\d/[A-Z][a-z]{2}/)");

  /** Two words in a row that are no levels show that the message has begun. */
  private static final Pattern PROSE =
      Pattern.compile("(?<![\\w/])\\p{L}\\p{Ll}+:? \\p{L}\\p{Ll}+\\b");

  private TextLines() {}

  /** The start of a line, without its colours and its label. */
  static String startOf(Text text) {
    String line = EscapeSequences.strip(text.head(REACH).decoded());
    Matcher label = LABEL.matcher(line);
    return label.lookingAt() && levelOf(line.substring(0, wordEnd(line, 0))) == null
        ? line.substring(label.end())
        : line;
  }

  /** Whether a line with no level and no time that can be read is part of the one above. */
  static boolean continues(String line) {
    return isIndented(line) || !(ALARM.matcher(line).find() || showsTime(line));
  }

  static boolean showsTime(String line) {
    return CLOCK.matcher(line).lookingAt();
  }

  /** Reads a date and time that comes before the message. */
  static boolean readTime(String line, Timestamp time) {
    Matcher date = DATE.matcher(line);
    if (isIndented(line) || !date.find() || messageStart(line) < date.start()) {
      return false;
    }
    byte[] rest = line.substring(date.start()).getBytes(UTF_8);
    return time.readStart(rest, 0, rest.length);
  }

  /** A level may be padded on the left, and that is no indentation. */
  private static boolean isIndented(String line) {
    return line.isEmpty()
        || (Character.isWhitespace(line.charAt(0)) && !line.matches(" [A-Z]{4,5} [^=].*"));
  }

  private static int messageStart(String line) {
    Matcher prose = PROSE.matcher(line);
    return prose.find() ? prose.start() : line.length();
  }

  /**
   * The first level that is marked as one, or is in capitals before the message; null if there is
   * none. A graver word before it, or directly after, wins.
   */
  static @Nullable Level level(String line) {
    if (isIndented(line)) {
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
    int message = messageStart(line);
    Level gravest = Level.TRACE;
    boolean found = false;
    for (int from = 0, to; from < line.length(); from = to + 1) {
      to = wordEnd(line, from);
      String word = line.substring(from, to);
      Level level = line.startsWith("/", from - 1) ? null : levelOf(word);
      boolean plain =
          level != null
              && (isMarked(line, from, to)
                  || (from < message && Character.isUpperCase(word.charAt(word.length() - 1))));
      if (found && !plain && !word.isEmpty()) {
        break;
      }
      if (level != null && level.compareTo(gravest) > 0) {
        gravest = level;
      }
      found |= plain;
    }
    return found ? gravest : null;
  }

  private static @Nullable Level levelOf(String word) {
    String capitals = word.toUpperCase(Locale.ROOT);
    return Prefixes.LEVEL_WORDS.contains(capitals)
        ? Level.named(capitals)
        : SHORT_LEVELS.get(capitals);
  }

  private static int wordEnd(String line, int from) {
    int end = from;
    while (end < line.length()
        && (Character.isLetterOrDigit(line.charAt(end)) || line.charAt(end) == '_')) {
      end++;
    }
    return end;
  }

  /**
   * As in {@code [info]}, {@code [core:info]}, {@code - info -}, {@code level=info}, and {@code
   * info:} at the start.
   */
  private static boolean isMarked(String line, int from, int to) {
    return ((line.startsWith("[", from - 1) || line.startsWith(":", from - 1))
            && line.substring(to).stripLeading().startsWith("]"))
        || (line.startsWith("- ", from - 2) && line.startsWith(" -", to))
        || line.startsWith("level=", from - "level=".length())
        || (from == 0 && line.startsWith(": ", to));
  }
}
