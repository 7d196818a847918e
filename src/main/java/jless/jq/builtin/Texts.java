package jless.jq.builtin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import jless.jq.eval.Operator;
import jless.jq.value.JqArray;
import jless.jq.value.JqBoolean;
import jless.jq.value.JqError;
import jless.jq.value.JqNumber;
import jless.jq.value.JqReader;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.jq.value.JqWriter;

/** Builtins for strings, and for conversions to and from them. */
final class Texts {
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?");
  private static final Pattern LOOSE_NUMBER =
      Pattern.compile("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");

  private Texts() {}

  static void addTo(BuiltinTable table) {
    table.add(
        "startswith",
        (in, start) ->
            JqBoolean.of(textFor("startswith", in).startsWith(textFor("startswith", start))));
    table.add(
        "endswith",
        (in, end) -> JqBoolean.of(textFor("endswith", in).endsWith(textFor("endswith", end))));
    table.add(
        "split",
        (in, separator) -> {
          if (!(in instanceof JqString text && separator instanceof JqString between)) {
            throw new JqError("split input and separator must be strings");
          }
          return Operator.split(text.text(), between.text());
        });
    table.add(
        "explode",
        in -> JqArray.of(inputOf("explode", in).codePoints().mapToObj(JqNumber::of).toList()));
    table.add(
        "utf8bytelength",
        in -> {
          if (!(in instanceof JqString string)) {
            throw JqError.about(in, "only strings have UTF-8 byte length");
          }
          return JqNumber.of(string.text().getBytes(UTF_8).length);
        });
    for (String name : List.of("tostring", "@text")) {
      table.add(name, in -> in instanceof JqString ? in : JqString.of(JqWriter.toJson(in)));
    }
    for (String name : List.of("tojson", "@json")) {
      table.add(name, in -> JqString.of(JqWriter.toJson(in)));
    }
    table.add(
        "fromjson",
        in -> {
          if (!(in instanceof JqString json)) {
            throw JqError.about(in, "only strings can be parsed");
          }
          return JqReader.read(json.text());
        });
    table.add("tonumber", Texts::toNumber);
    table.add("implode", Texts::implode);
    table.add("_text_indices", Texts::indices);
    table.add("ascii_downcase", in -> shiftCase(in, 'A'));
    table.add("ascii_upcase", in -> shiftCase(in, 'a'));
    table.add("ltrim", in -> trim(in, true));
    table.add("rtrim", in -> trim(in, false));
  }

  private static String textFor(String function, JqValue operand) {
    if (!(operand instanceof JqString string)) {
      throw new JqError(function + "() requires string inputs");
    }
    return string.text();
  }

  private static String inputOf(String function, JqValue in) {
    if (!(in instanceof JqString string)) {
      throw new JqError(function + " input must be a string");
    }
    return string.text();
  }

  private static JqValue toNumber(JqValue in) {
    if (in instanceof JqNumber) {
      return in;
    }
    String text = in instanceof JqString string ? string.text() : "";
    if (NUMBER.matcher(text).matches()) {
      return JqNumber.spelled(text);
    }
    if (LOOSE_NUMBER.matcher(text).matches()) {
      // Leading zeros or a plus sign must not cost a long identifier its last digits.
      boolean hasExponent = text.contains("e") || text.contains("E");
      return hasExponent
          ? JqNumber.of(Double.parseDouble(text))
          : JqNumber.spelled(new BigDecimal(text).toString());
    }
    if (text.matches("(?i)[-+]?(nan|inf|infinity)")) {
      return JqNumber.of(
          text.matches("(?i).?nan")
              ? Double.NaN
              : text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    throw JqError.about(in, "cannot be parsed as a number");
  }

  private static JqValue implode(JqValue in) {
    if (!(in instanceof JqArray codes)) {
      throw new JqError("implode input must be an array");
    }
    StringBuilder text = new StringBuilder();
    for (JqValue code : codes) {
      if (!(code instanceof JqNumber number) || Double.isNaN(number.value())) {
        throw JqError.about(code, "can't be imploded, unicode codepoint needs to be numeric");
      }
      int c = (int) number.value();
      text.appendCodePoint(
          Character.isValidCodePoint(c) && Character.getType(c) != Character.SURROGATE
              ? c
              : 0xFFFD);
    }
    return JqString.of(text.toString());
  }

  /** Positions count code points, as slices do. */
  private static JqValue indices(JqValue in, JqValue wanted) {
    String text = in.requireText();
    String part = wanted.requireText();
    List<JqValue> found = new ArrayList<>();
    int codePoints = 0;
    for (int last = 0, at = part.isEmpty() ? -1 : text.indexOf(part);
        at >= 0;
        last = at, at = text.indexOf(part, at + 1)) {
      codePoints += text.codePointCount(last, at);
      found.add(JqNumber.of(codePoints));
    }
    return JqArray.of(found);
  }

  /** Gives the 26 letters from {@code first} on the other case. */
  private static JqValue shiftCase(JqValue in, char first) {
    char[] text = inputOf("explode", in).toCharArray();
    for (int i = 0; i < text.length; i++) {
      if (text[i] >= first && text[i] < first + 26) {
        text[i] = (char) (text[i] ^ ('a' - 'A'));
      }
    }
    return JqString.of(new String(text));
  }

  private static JqValue trim(JqValue in, boolean left) {
    String text = inputOf("trim", in);
    int start = 0;
    int end = text.length();
    while (left && start < end && isWhiteSpace(text.charAt(start))) {
      start++;
    }
    while (!left && start < end && isWhiteSpace(text.charAt(end - 1))) {
      end--;
    }
    return JqString.of(text.substring(start, end));
  }

  /** Unicode's White_Space property. */
  private static boolean isWhiteSpace(char c) {
    return Character.isSpaceChar(c) || (c >= '\t' && c <= '\r') || c == 0x85;
  }
}
