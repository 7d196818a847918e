package jless.records.redaction;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.json.JsonString;

/**
 * Redacts what looks like a member, or {@code key=value}, in text that is no record: a prefix, a
 * line of text, or a record that was cut short.
 */
final class TextRedactor {
  private static final Pattern KEY = Pattern.compile("([^\"]*+)\"\\s*+:\\s*+|[^\"]++|\"");

  /** A string, a number or a literal; of a container, all the rest, as its end is not known. */
  private static final Pattern VALUE =
      Pattern.compile("(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"?|[\\[{].*|[^\\s,\\]}]++");

  /** The key of {@code key=value}, as in logfmt or a URL's query, or of {@code key: value}. */
  private static final Pattern PAIR_KEY =
      Pattern.compile("(?<![\\w.-])([\\w.-]++)(?:=| ++= ++|'?: *+)");

  /** A parameter's value in a URL. */
  private static final Pattern PARAMETER_VALUE = Pattern.compile("[^\\s\"&#]++");

  /** A quoted text or a word, which for HTTP's credentials comes after their scheme. */
  private static final Pattern PAIR_VALUE =
      Pattern.compile(
          "(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"?|'[^']*+'?|(?i:(?:bearer|basic|token) ++)?[^\\s\"]++");

  /** The key of a member in JSON that is quoted in a string, so that its quotes are escaped. */
  private static final Pattern ESCAPED_KEY =
      Pattern.compile("(?<!\\\\)(\\\\++)\"([^\"\\\\]*+)\\1\"\\s*+:\\s*+");

  private final SecretNames secrets;

  /** Of a dotted name only the last part counts, so it hides too much rather than too little. */
  TextRedactor(List<String> names) {
    this.secrets =
        new SecretNames(
            names.stream().map(name -> name.substring(name.lastIndexOf('.') + 1)).toList());
  }

  /** The bytes are read as Latin-1, so that all but the secrets stay as they are. */
  byte[] redact(byte[] bytes) {
    String text = new String(bytes, ISO_8859_1);
    return redactPairs(redactMembers(redactEscapedMembers(text))).getBytes(ISO_8859_1);
  }

  private String redactEscapedMembers(String text) {
    StringBuilder redacted = new StringBuilder();
    Matcher key = ESCAPED_KEY.matcher(text);
    int done = 0;
    for (int at = 0; key.find(at); at = Math.max(done, key.end())) {
      if (isSecret(key.group(2))) {
        String quote = key.group(1) + '"';
        redacted.append(text, done, key.end()).append(quote + Secrets.REDACTED + quote);
        done = escapedValueEnd(text, key.end(), quote);
      }
    }
    return redacted.append(text, done, text.length()).toString();
  }

  /** The end of a value in whose strings {@code quote} stands for a quotation mark. */
  private static int escapedValueEnd(String text, int start, String quote) {
    if (!text.startsWith(quote, start)) {
      Matcher value = VALUE.matcher(text).region(start, text.length());
      return value.lookingAt() ? value.end() : start;
    }
    int end = text.indexOf(quote, start + quote.length());
    while (end >= 0 && text.charAt(end - 1) == '\\') {
      end = text.indexOf(quote, end + 1);
    }
    return end < 0 ? text.length() : end + quote.length();
  }

  private boolean isSecret(String latin1) {
    return secrets.include(new String(latin1.getBytes(ISO_8859_1), UTF_8));
  }

  private String redactPairs(String text) {
    StringBuilder redacted = new StringBuilder();
    Matcher key = PAIR_KEY.matcher(text);
    int done = 0;
    for (int at = 0; key.find(at); at = Math.max(done, key.end())) {
      int end = isSecret(key.group(1)) ? pairEnd(text, key.start(), key.end()) : key.end();
      if (end > key.end()) {
        redacted.append(text, done, key.end()).append(Secrets.REDACTED);
        done = end;
      }
    }
    return redacted.append(text, done, text.length()).toString();
  }

  /** Where the value ends of the pair whose key and value start at these positions. */
  private static int pairEnd(String text, int keyStart, int valueStart) {
    boolean inUrl =
        keyStart > 0
            && "?&".indexOf(text.charAt(keyStart - 1)) >= 0
            && text.charAt(valueStart - 1) == '=';
    Matcher value =
        (inUrl ? PARAMETER_VALUE : PAIR_VALUE).matcher(text).region(valueStart, text.length());
    int end = value.lookingAt() ? value.end() : valueStart;
    int lineStart = keyStart;
    while (lineStart > 0 && " \t".indexOf(text.charAt(lineStart - 1)) >= 0) {
      lineStart--;
    }
    int lineEnd = text.indexOf('\n', end);
    // In a config file, as opposed to a sentence, a key starts its line and the value fills it.
    boolean inConfig =
        lineStart > 0
            ? text.charAt(lineStart - 1) == '\n'
            : keyStart > 0 || (lineEnd >= 0 && lineEnd < text.length() - 1);
    return inConfig ? blockEnd(text, end, keyStart - lineStart) : end;
  }

  /**
   * The end of the line at a position, and of those after it that are indented more than its key.
   */
  private static int blockEnd(String text, int position, int keyIndentation) {
    int end = lineEnd(text, position);
    for (int start = end + 1; start < text.length(); start = lineEnd(text, start) + 1) {
      String line = text.substring(start, lineEnd(text, start));
      if (!line.isBlank()) {
        if (line.length() - line.stripLeading().length() <= keyIndentation) {
          break;
        }
        end = start + line.length();
      }
    }
    return end;
  }

  private static int lineEnd(String text, int position) {
    int end = text.indexOf('\n', position);
    return end < 0 ? text.length() : end;
  }

  private String redactMembers(String text) {
    StringBuilder redacted = new StringBuilder();
    Matcher key = KEY.matcher(text);
    for (int at = 0; key.find(at); ) {
      redacted.append(key.group());
      at = key.end();
      Matcher value = VALUE.matcher(text).region(at, text.length());
      boolean isPlainKey = key.group(1) != null && !key.group(1).endsWith("\\");
      if (isPlainKey && isSecret(key.group(1)) && value.lookingAt()) {
        redacted.append(JsonString.quote(Secrets.REDACTED));
        at = value.end();
      }
    }
    return redacted.toString();
  }
}
