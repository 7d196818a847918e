package jless.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.format.Out;
import jless.json.JsonWriter;

/** Redacts what looks like a member in a line that is no record, such as one that was cut short. */
final class TextRedactor {
  private static final Pattern KEY = Pattern.compile("([^\"]*+)\"\\s*+:\\s*+|[^\"]++|\"");

  /** A string, a number or a literal; of a container, all the rest, as its end is not known. */
  private static final Pattern VALUE =
      Pattern.compile("(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"?|[\\[{].*|[^\\s,\\]}]++");

  private final Predicate<String> isSecret;

  /** Of a dotted name only the last part counts, so it hides too much rather than too little. */
  TextRedactor(List<String> names) {
    this.isSecret =
        FieldName.isSecret(
            names.stream().map(name -> name.substring(name.lastIndexOf('.') + 1)).toList());
  }

  /**
   * Rewrites the text in memory. It is read as Latin-1, so that all other bytes stay as they are.
   */
  void redact(Out line) {
    String text = new String(line.array(), 0, line.size(), ISO_8859_1);
    StringBuilder redacted = new StringBuilder();
    Matcher key = KEY.matcher(text);
    for (int at = 0; key.find(at); ) {
      redacted.append(key.group());
      at = key.end();
      Matcher value = VALUE.matcher(text).region(at, text.length());
      if (key.group(1) != null
          && isSecret.test(new String(key.group(1).getBytes(ISO_8859_1), UTF_8))
          && value.lookingAt()) {
        redacted.append(JsonWriter.REDACTED);
        at = value.end();
      }
    }
    line.clear().write(redacted.toString().getBytes(ISO_8859_1));
  }
}
