package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Which members are secrets, by their dotted names, and how to hide them in text.
 *
 * @param inText hides what looks like a secret in UTF-8 that is no record; any thread may use it
 */
public record Redaction(Predicate<String> isSecret, UnaryOperator<byte[]> inText) {
  /** Of a longer dotted name only the end counts, so that deep nesting stays cheap. */
  private static final int LONGEST_NAME = 1000;

  /** The name of a top-level value, and a filter for writing it. It is for one thread. */
  public Name root() {
    return new Name("", false);
  }

  /** A string's token, with the secrets hidden of any JSON that it holds; null if it holds none. */
  byte @Nullable [] inString(Value string) {
    byte[] bytes = string.bytes();
    boolean quotes = false;
    for (int i = JsonString.nextEscape(bytes, string.start(), string.end());
        i + 1 < string.end() && !quotes;
        i = JsonString.nextEscape(bytes, i + 2, string.end())) {
      quotes = bytes[i + 1] == '"' || bytes[i + 1] == 'u';
    }
    String text = quotes ? string.text() : "";
    String hidden = quotes ? new String(inText.apply(text.getBytes(UTF_8)), UTF_8) : text;
    if (hidden.equals(text)) {
      return null;
    }
    // A record in a string, as Docker writes one, stays a record.
    ValueParser parser = new ValueParser();
    Value inner = parser.parse(text.strip());
    return JsonString.quote(
            inner == null || !inner.isContainer() ? hidden : parser.filtered(inner, root()).text())
        .getBytes(UTF_8);
  }

  /** The dotted name of a value. An array's elements have the name of the array. */
  public final class Name implements MemberFilter {
    private final String dotted;
    private final KeyTable<Name> members = new KeyTable<>();

    /** Whether the value is a secret, or is inside one. */
    final boolean secret;

    private Name(String dotted, boolean secret) {
      this.dotted = dotted;
      this.secret = secret;
    }

    @Override
    public Name inside(Value child) {
      Name known = secret || !child.hasKey() ? this : members.get(child);
      if (known != null) {
        return known;
      }
      String name = dotted.isEmpty() ? child.key() : dotted + "." + child.key();
      return members.put(
          child,
          new Name(name.substring(Math.max(0, name.length() - LONGEST_NAME)), isSecret.test(name)));
    }

    @Override
    public Action judge(Value child) {
      return inside(child).secret ? Action.REDACT : Action.KEEP;
    }
  }
}
