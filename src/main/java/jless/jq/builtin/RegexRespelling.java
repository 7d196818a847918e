package jless.jq.builtin;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.jq.value.JqError;

/**
 * Bridges the syntax of jq's regular expressions and joni's. What joni would take for something
 * else without complaint is respelled, such as {@code \N} as {@code [^\n]}, or refused.
 */
final class RegexRespelling {
  /**
   * Options that hold to the end of the group, such as {@code (?i)}, or for a group of their own.
   */
  private static final Pattern OPTIONS = Pattern.compile("\\(\\?([a-z-]+)([:)])");

  private static final Pattern CODE_POINT =
      Pattern.compile("\\\\(?:o\\{([0-7]{1,10})}|x\\{(\\p{XDigit}{1,8})})");

  /** What is copied unread: quoted text and comments. */
  private static final Pattern OPAQUE =
      Pattern.compile("(?s)\\\\Q.*?(?:\\\\E|\\z)|\\(\\?#(?:\\\\.|[^)])*\\)");

  private static final Pattern GROUP_START = Pattern.compile("\\((?:\\?(?:[:=!>]|<[=!]|<\\w+>))?");
  private static final Pattern CLASS_START = Pattern.compile("\\[\\^?]?");
  private static final Pattern POSIX_CLASS = Pattern.compile("\\[:\\^?[a-z]+:]");

  /** As in {@code [\w-.]}, where the hyphen makes no range. */
  private static final Pattern SET_AND_HYPHEN = Pattern.compile("\\\\[dswDSW]-");

  /** How much of a group's present alternative has been read. */
  private enum Branch {
    EMPTY,
    STARTED,
    OPTIONS_INSIDE
  }

  private final String source;
  private final StringBuilder respelled = new StringBuilder();
  private final Deque<Branch> outerBranches = new ArrayDeque<>();
  private Branch branch = Branch.EMPTY;
  private int position;

  private RegexRespelling(String source) {
    this.source = source;
  }

  /** The same expression for joni. Faults that joni reports itself are left in it. */
  static String of(String source) {
    RegexRespelling respelling = new RegexRespelling(source);
    while (respelling.position < source.length()) {
      respelling.readElement();
    }
    return respelling.respelled.toString();
  }

  private void readElement() {
    Matcher options = here(OPTIONS);
    if (options.lookingAt()) {
      readOptions(options);
    } else if (copy(OPAQUE)) {
      startBranch();
    } else if (copy(GROUP_START)) {
      openGroup();
    } else if (copy(CLASS_START)) {
      startBranch();
      readRestOfClass();
    } else {
      switch (source.charAt(position)) {
        case '|' -> nextBranch();
        case ')' -> branch = outerBranches.isEmpty() ? Branch.STARTED : outerBranches.pop();
        default -> startBranch();
      }
      readCharacter(false);
    }
  }

  private void readOptions(Matcher options) {
    if (!options.group(1).matches("[imsx-]+")) {
      throw refusal(options.group());
    }
    copy(OPTIONS);
    if (options.group(2).equals(":")) {
      openGroup();
    } else if (branch == Branch.STARTED) {
      branch = Branch.OPTIONS_INSIDE;
    }
  }

  private void startBranch() {
    if (branch == Branch.EMPTY) {
      branch = Branch.STARTED;
    }
  }

  private void openGroup() {
    startBranch();
    outerBranches.push(branch);
    branch = Branch.EMPTY;
  }

  /** To joni, {@code a(?i)b|c} means {@code a(?i:b|c)}. */
  private void nextBranch() {
    if (branch == Branch.OPTIONS_INSIDE) {
      throw refusal("an option in the middle of an alternative");
    }
    branch = Branch.EMPTY;
  }

  private void readRestOfClass() {
    while (position < source.length() && source.charAt(position) != ']') {
      if (source.startsWith("[:punct:]", position)) {
        replace("[:punct:]".length(), "\\p{P}\\p{S}");
      } else if (source.startsWith("[:^punct:]", position)) {
        throw refusal("[:^punct:]");
      } else if (here(SET_AND_HYPHEN).lookingAt()) {
        replace(3, source.substring(position, position + 2) + "\\-");
      } else if (!copy(POSIX_CLASS)) {
        readCharacter(true);
      }
    }
  }

  /** Reads a character, or an escape. */
  private void readCharacter(boolean inClass) {
    Matcher codePoint = here(CODE_POINT);
    if (codePoint.lookingAt()) {
      long value =
          codePoint.group(1) != null
              ? Long.parseLong(codePoint.group(1), 8)
              : Long.parseLong(codePoint.group(2), 16);
      if (value > Character.MAX_CODE_POINT) {
        throw refusal(codePoint.group());
      }
      replace(codePoint.group().length(), "\\x{" + Long.toHexString(value) + "}");
      return;
    }
    boolean escape = source.charAt(position) == '\\' && position + 1 < source.length();
    String text = source.substring(position, position + (escape ? 2 : 1));
    replace(text.length(), inClass ? text : respellOutsideClass(text));
  }

  private String respellOutsideClass(String text) {
    return switch (text) {
      case "\\N" -> "[^\\n]";
      case "\\O" -> "(?s:.)";
      case "\\y", "\\Y" -> throw refusal(text);
      default -> text;
    };
  }

  private Matcher here(Pattern pattern) {
    return pattern.matcher(source).region(position, source.length());
  }

  /** Copies what the pattern matches here, and says whether it does. */
  private boolean copy(Pattern pattern) {
    Matcher matcher = here(pattern);
    if (!matcher.lookingAt()) {
      return false;
    }
    replace(matcher.group().length(), matcher.group());
    return true;
  }

  private void replace(int length, String replacement) {
    respelled.append(replacement);
    position += length;
  }

  private JqError refusal(String what) {
    return new JqError(source + " is a regex that jless cannot run: it has " + what);
  }
}
