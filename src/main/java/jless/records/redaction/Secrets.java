package jless.records.redaction;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import jless.format.EscapeSequences;
import jless.json.JsonString;
import jless.json.JsonWriter;
import jless.json.KeyTable;
import jless.json.Layout;
import jless.json.PageRedactor;
import jless.json.Redaction;
import jless.json.Value;
import jless.json.ValueParser;
import jless.records.log.Envelopes;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The rules of {@code --redact}. Given the name {@code token}, each of these hides {@code abc}:
 *
 * <pre>{@code
 * {"auth": {"token": "abc"}}            a member, at any depth
 * {"name": "token", "value": "abc"}     a pair, as in OTLP, HAR files and Kubernetes
 * {"body": "{\"token\": \"abc\"}"}      JSON in a string, which stays JSON
 * {"url": "/login?token=abc"}           any other text
 * }</pre>
 */
public final class Secrets implements Redaction {
  public static final String REDACTED = "[REDACTED]";
  private static final byte[] REDACTED_TOKEN = JsonString.quote(REDACTED).getBytes(UTF_8);

  /** Of a longer dotted name only the end counts, so that deep nesting stays cheap. */
  private static final int LONGEST_NAME = 1000;

  /** No more names than this are remembered, as keys may be ids. */
  private static final int MOST_NAMES = 20_000;

  /** A pair has its name among this many members. */
  private static final int PAIR_MEMBERS = 16;

  /**
   * A pair's name is not looked for beyond a member that is longer than this, but for its value.
   */
  private static final int LONGEST_BEFORE_NAME = 1 << 12;

  /** No further than this is read ahead to judge a value. */
  private static final int LOOKAHEAD_BYTES = 1 << 20;

  private final SecretNames names;
  private final TextRedactor text;

  public Secrets(List<String> names) {
    this.names = new SecretNames(names);
    this.text = new TextRedactor(names);
  }

  @Override
  public Scope root() {
    return new Named("", "", new Workspace());
  }

  @Override
  public byte[] inText(byte[] bytes) {
    return names.mayOccurIn(bytes, 0, bytes.length) ? text.redact(bytes) : bytes;
  }

  private String inText(String plain) {
    return new String(inText(plain.getBytes(UTF_8)), UTF_8);
  }

  /** What the scopes of one thread share. */
  private static final class Workspace {
    final ValueParser parser = new ValueParser();
    int names;
  }

  /** A secret, or a part of one. In a stream, {@code token} takes its place. */
  private static final class Hidden implements Scope {
    static final Hidden ALL = new Hidden(REDACTED_TOKEN);
    private final byte[] token;

    Hidden(byte[] token) {
      this.token = token;
    }

    @Override
    public Scope inside(Value child) {
      return ALL;
    }

    @Override
    public boolean isSecret() {
      return true;
    }

    @Override
    public byte[] replacement(Value value) {
      return token;
    }
  }

  /** An object whose "name" or "key" names a secret, so that its "value" is one. */
  private record SecretPair(Scope object) implements Scope {
    @Override
    public Scope inside(Value child) {
      return child.key().equalsIgnoreCase("value") ? Hidden.ALL : object.inside(child);
    }

    @Override
    public boolean isSecretPair() {
      return true;
    }

    @Override
    public boolean isSecret() {
      return false;
    }

    @Override
    public byte @Nullable [] replacement(Value value) {
      return null;
    }
  }

  /** A place that has a dotted name. An array's elements have the name of the array. */
  private final class Named implements Scope {
    private final String dotted;
    private final String key;
    private final Workspace workspace;
    private final KeyTable<Scope> members = new KeyTable<>();

    Named(String dotted, String key, Workspace workspace) {
      this.dotted = dotted;
      this.key = key;
      this.workspace = workspace;
    }

    @Override
    public Scope inside(Value child) {
      if (!child.hasKey()) {
        return child.kind() == Kind.OBJECT && namesSecret(child) ? new SecretPair(this) : this;
      }
      Scope scope = member(child);
      if (child.kind() == Kind.OBJECT && scope instanceof Named named && named.namesSecret(child)) {
        return new SecretPair(scope);
      }
      boolean mayBeBytes =
          child.kind() == Kind.ARRAY && scope instanceof Named named && named.key.equals("MESSAGE");
      return mayBeBytes ? journalBytes(child.copy(), scope) : scope;
    }

    @Override
    public Scope asSecretPair() {
      return new SecretPair(this);
    }

    private Scope member(Value child) {
      Scope known = members.get(child);
      if (known != null) {
        return known;
      }
      String name = below(child.key());
      Scope fresh =
          names.include(name)
              ? Hidden.ALL
              : new Named(
                  name.substring(Math.max(0, name.length() - LONGEST_NAME)),
                  child.key(),
                  workspace);
      return workspace.names++ < MOST_NAMES ? members.put(child, fresh) : fresh;
    }

    private String below(String childKey) {
      return dotted.isEmpty() ? childKey : dotted + "." + childKey;
    }

    private boolean namesSecret(Value object) {
      Value member = object.copy().firstChild();
      for (int seen = 0; member != null && seen < PAIR_MEMBERS; seen++, member = member.next()) {
        if (member.kind() == Kind.STRING
            && isNameOfPair(member)
            && names.mayOccurIn(member.bytes(), member.textStart(), member.textEnd())
            && names.include(below(member.text()))) {
          return true;
        }
        if (member.isContainer()
            && !member.endsWithin(
                member.key().equalsIgnoreCase("value") ? LOOKAHEAD_BYTES : LONGEST_BEFORE_NAME)) {
          return false;
        }
      }
      return false;
    }

    private static boolean isNameOfPair(Value member) {
      return member.keyEnd() - member.keyStart() <= "name".length()
          && (member.key().equalsIgnoreCase("key") || member.key().equalsIgnoreCase("name"));
    }

    /** journald writes a message that has control characters as the numbers of its bytes. */
    private Scope journalBytes(Value array, Scope otherwise) {
      if (!array.endsWithin(LOOKAHEAD_BYTES)) {
        return Hidden.ALL;
      }
      String message = Envelopes.textOfBytes(array);
      byte[] token = message == null ? null : inString(EscapeSequences.strip(message));
      return token == null ? otherwise : new Hidden(token);
    }

    @Override
    public boolean isSecret() {
      return false;
    }

    @Override
    public byte @Nullable [] replacement(Value value) {
      boolean suspect =
          value.kind() == Kind.STRING
              && names.mayOccurIn(value.bytes(), value.textStart(), value.textEnd());
      return suspect ? inString(value.text()) : null;
    }

    /** The token for a string with its secrets hidden; null if it has none. */
    private byte @Nullable [] inString(String content) {
      String hidden = inJson(content);
      if (hidden == null) {
        String plain = EscapeSequences.strip(content);
        hidden = inText(plain);
        if (hidden.equals(plain)) {
          return null;
        }
      }
      return hidden.equals(content) ? null : JsonString.quote(hidden).getBytes(UTF_8);
    }

    /** A text that is JSON, with its secrets hidden; null if it is some other text. */
    private @Nullable String inJson(String content) {
      String json = content.strip();
      boolean likely = json.startsWith("{") || json.startsWith("[") || json.startsWith("\"");
      Value inner = likely ? workspace.parser.parse(json) : null;
      if (inner == null) {
        return null;
      }
      Value redacted = PageRedactor.ofValue(inner, Secrets.this, this);
      String after = JsonWriter.toString(redacted, Layout.MINIFIED);
      // Lenient JSON may have a secret in a comment, which writing it afresh leaves out.
      if (inner.verbatimEnd() >= 0 && after.equals(JsonWriter.toString(inner, Layout.MINIFIED))) {
        return content;
      }
      return after + content.substring(content.stripTrailing().length());
    }
  }
}
