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
  private static final Pattern PAIR_KEY = Pattern.compile("(?<![\\w.-])([\\w.-]++)(?:=|'?: *+)");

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
      Matcher value = PAIR_VALUE.matcher(text).region(key.end(), text.length());
      if (isSecret(key.group(1)) && value.lookingAt()) {
        redacted.append(text, done, key.end()).append(Secrets.REDACTED);
        done = value.end();
      }
    }
    return redacted.append(text, done, text.length()).toString();
  }

  private String redactMembers(String text) {
    StringBuilder redacted = new StringBuilder();
    Matcher key = KEY.matcher(text);
    for (int at = 0; key.find(at); ) {
      redacted.append(key.group());
      at = key.end();
      Matcher value = VALUE.matcher(text).region(at, text.length());
      if (key.group(1) != null && isSecret(key.group(1)) && value.lookingAt()) {
        redacted.append(JsonString.quote(Secrets.REDACTED));
        at = value.end();
      }
    }
    return redacted.toString();
  }
}
