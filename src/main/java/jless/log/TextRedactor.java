package jless.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.json.JsonWriter;

/**
 * Redacts what looks like a member, or {@code key=value}, in text that is no record: a prefix, a
 * line of text, or a record that was cut short.
 */
public final class TextRedactor {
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

  private final Predicate<String> isSecret;

  /** Of a dotted name only the last part counts, so it hides too much rather than too little. */
  public TextRedactor(List<String> names) {
    this.isSecret =
        FieldName.isSecret(
            names.stream().map(name -> name.substring(name.lastIndexOf('.') + 1)).toList());
  }

  /** The bytes are read as Latin-1, so that all but the secrets stay as they are. */
  public byte[] redact(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, ISO_8859_1);
    return redactPairs(redactMembers(text)).getBytes(ISO_8859_1);
  }

  String redact(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return new String(redact(bytes, 0, bytes.length), UTF_8);
  }

  private boolean isSecret(String latin1) {
    return isSecret.test(new String(latin1.getBytes(ISO_8859_1), UTF_8));
  }

  private String redactPairs(String text) {
    StringBuilder redacted = new StringBuilder();
    Matcher key = PAIR_KEY.matcher(text);
    int done = 0;
    for (int at = 0; key.find(at); at = Math.max(done, key.end())) {
      Matcher value = PAIR_VALUE.matcher(text).region(key.end(), text.length());
      if (isSecret(key.group(1)) && value.lookingAt()) {
        redacted.append(text, done, key.end()).append("[REDACTED]");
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
        redacted.append(JsonWriter.REDACTED);
        at = value.end();
      }
    }
    return redacted.toString();
  }
}
