package jless.scan.scalar;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the JavaScript or the Markdown fence that is round a value at the start of an input.
 */
final class Wrappers {
  private static final int LONGEST_OPENING = 256;

  /**
   * The start of a wrapper.
   *
   * @param value the position of the wrapped container
   * @param certain whether it has a keyword or a fence. A bare {@code name(} or {@code name =} may
   *     also start a line of a log.
   */
  record Opening(int value, boolean certain) {}

  private final InputWindow in;
  private final Gaps gaps;
  private final RawLines lines;

  Wrappers(InputWindow in, Gaps gaps, RawLines lines) {
    this.in = in;
    this.gaps = gaps;
    this.lines = lines;
  }

  /** The wrapper that starts at the position, if there is one and a container follows it. */
  @Nullable Opening opening(int start) {
    int afterFence = fence(start);
    int code = afterFence > start ? gaps.skip(afterFence) : start;
    int value = code;
    boolean certain = afterFence > start;
    if (Tokens.isWordPart(in.at(code))) {
      String line = in.latin1(code, lines.end(code, code + LONGEST_OPENING));
      Matcher matcher = mayBeCode(line) ? Code.OPENING.matcher(line) : null;
      if (matcher != null && matcher.lookingAt()) {
        value = gaps.skip(code + matcher.end());
        certain |= matcher.group("declaration") != null;
      }
    }
    return value > start && (in.at(value) | 0x20) == '{' ? new Opening(value, certain) : null;
  }

  /** Spares most logs the time that it takes to compile the pattern. */
  private static boolean mayBeCode(String line) {
    return line.contains("=") || line.contains("(") || line.startsWith("export");
  }

  /** Whether what follows the wrapped value, which ends at {@code end}, bears the wrapper out. */
  boolean isClosed(Opening opening, int end) {
    int p = gaps.skipBlankInLine(end);
    for (int next = closing(p); next > p; next = closing(p)) {
      if (in.at(p) == ';') {
        return true;
      }
      p = gaps.skipBlankInLine(next);
    }
    if (opening.certain()) {
      return lines.isEnd(gaps.comment(p, Integer.MAX_VALUE));
    }
    p = gaps.skip(p);
    while (closing(p) > p) {
      p = gaps.skip(closing(p));
    }
    return in.at(p) == InputWindow.END;
  }

  /** Skips one piece of a wrapper's end, if there is one at the position. */
  int closing(int p) {
    if (in.at(p) == ')' || in.at(p) == ';') {
      return p + 1;
    }
    String assertion = "as const";
    for (int i = 0; i < assertion.length(); i++) {
      if (in.at(p + i) != assertion.charAt(i)) {
        return fence(p);
      }
    }
    return p + assertion.length();
  }

  /** Skips a Markdown fence and the name of its language, if they are the rest of the line. */
  private int fence(int start) {
    int mark = in.at(start);
    int p = start;
    while ((mark == '`' || mark == '~') && in.at(p) == mark) {
      p++;
    }
    if (p - start < 3) {
      return start;
    }
    p = gaps.skipBlankInLine(p);
    while (Tokens.isWordPart(in.at(p))) {
      p++;
    }
    return lines.isBlankFrom(p) ? p : start;
  }

  /** Holds the pattern, so that it is compiled only when it is first needed. */
  private static final class Code {
    private static final String NAME = "[A-Za-z_$][\\w$]*+";
    private static final String MEMBER = "(?:\\." + NAME + "|\\[(?:\\d+|\"[^\"]*\"|'[^']*')])";
    private static final String PATH = NAME + MEMBER + "*+";
    private static final String DECLARATION =
        "(?:export +)?(?:var|let|const) +"
            + NAME
            + "(?: *:[^=]+)? *="
            + "|export +default\\b"
            + "|(?:window|module|exports|globalThis|self)"
            + MEMBER
            + "++ *=";

    /**
     * A call, with the test that some servers put before it: {@code typeof f === 'function' && f(}.
     */
    private static final String CALL =
        "(?:(?:typeof +)?" + PATH + "(?: *===? *['\"]function['\"])? *&& *)?" + PATH + "\\(";

    static final Pattern OPENING =
        Pattern.compile(
            "(?:(?<declaration>" + DECLARATION + ")|" + PATH + " *=)? *(?:" + CALL + ")?");
  }
}
