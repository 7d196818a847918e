package jless.records;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import jless.base.UserException;
import jless.json.JsonPath;
import jless.json.QueryText;
import jless.json.Step;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Something that a record may have: the values at a path, or a property such as {@code level()}.
 * Predicates, sorts, columns, counts and templates all name theirs so.
 */
public final class Field {
  /** The record itself. */
  public static final Field WHOLE = of(List.of());

  /** What is known of a record, whatever its members are called. */
  public enum Property {
    LEVEL,
    TIME,
    MESSAGE,
    FILE,
    /** A member's name, or an element's index. */
    KEY,
    /** Its bytes in the input. */
    SIZE;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The keys under which envelopes carry a record that may well have the same key itself. */
  private static final Set<String> WRAPPER_KEYS =
      Set.of("log", "message", "@message", "MESSAGE", "body");

  private final JsonPath path;
  private final @Nullable Property property;
  private final String name;

  private Field(JsonPath path, @Nullable Property property) {
    this.path = path;
    this.property = property;
    this.name = property != null ? property.label() + "()" : dotted(path.steps());
  }

  public static Field of(List<Step> steps) {
    return new Field(new JsonPath(List.copyOf(steps), false), null);
  }

  public static Field of(Property property) {
    return new Field(JsonPath.ROOT, property);
  }

  /**
   * Reads a property, or a path in any of its forms.
   *
   * @throws QueryException if it is neither
   */
  public static Field parse(String text) {
    QueryText in = new QueryText("field", text);
    Field property = readProperty(in);
    if (property != null && in.peek() != QueryText.END) {
      throw in.expected("the end");
    }
    return property != null ? property : new Field(JsonPath.parse(text), null);
  }

  /** The same where a bare name is always a key, even if it is "input" or "root". */
  public static Field named(String text) {
    boolean bare = !text.isEmpty() && Character.isLetter(text.charAt(0)) && !text.endsWith("()");
    return parse(bare ? "." + text : text);
  }

  /**
   * Reads a property if one is next, and otherwise nothing.
   *
   * @throws QueryException if a function that does not exist is next
   */
  public static @Nullable Field readProperty(QueryText in) {
    int start = in.position;
    String word = in.take(Character::isLetter);
    if (word.isEmpty() || !in.accept("()")) {
      in.position = start;
      return null;
    }
    for (Property property : Property.values()) {
      if (property.label().equals(word)) {
        return of(property);
      }
    }
    in.position = start;
    throw in.error(word + "() is not one of level(), time(), message(), file(), key() and size()");
  }

  private static String dotted(List<Step> steps) {
    StringBuilder name = new StringBuilder();
    for (Step step : steps) {
      if (step.in(Kind.OBJECT) instanceof Step.Key key && !key.name().isEmpty()) {
        name.append(name.isEmpty() ? "" : ".").append(key.name());
      } else {
        name.append(JsonPath.write(step, JsonPath.Notation.JQ_WILDCARDS));
      }
    }
    return name.toString();
  }

  /** Null for a path. */
  public @Nullable Property property() {
    return property;
  }

  /** For a property, the empty path. */
  public JsonPath path() {
    return path;
  }

  public List<Step> steps() {
    return path.steps();
  }

  /** Whether an envelope and the record inside it may both have it. */
  public boolean namesWrapper() {
    return WRAPPER_KEYS.contains(name);
  }

  public boolean isWhole() {
    return property == null && steps().isEmpty();
  }

  /** Its name over a column, such as {@code name.common}. The record itself is {@code value}. */
  public String name() {
    return isWhole() ? "value" : name;
  }

  /** The fields' names in output. A property loses its parentheses, unless that takes another's. */
  public static List<String> headings(List<Field> fields) {
    List<String> headings = new ArrayList<>();
    for (Field field : fields) {
      Property property = field.property;
      boolean bare = property != null && !fields.contains(named(property.label()));
      headings.add(property != null && bare ? property.label() : field.name());
    }
    return headings;
  }

  /** Splits a list such as {@code name.common,area} at the commas that are not inside a key. */
  public static List<String> split(String list) {
    return Stream.of(list.split(",(?![^\\[]*\"])"))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /**
   * The same as {@link #named}, for a field that must have one value, as a column or a sort does.
   *
   * @throws UserException if it has a wildcard
   */
  public static Field single(String text) {
    Field field = named(text);
    if (field.path.hasWildcard()) {
      throw new UserException(field + " has a wildcard, but one value for each record is needed");
    }
    return field;
  }

  /** Returns a reader of it, for one thread. */
  public FieldReader reader() {
    return new FieldReader(this, FieldReader.ISO_8601);
  }

  /** A key with a dot and a nested key are one field, as a path finds either. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Field field && field.name.equals(name) && field.property == property;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** As {@link #named} reads it, without a first dot that is not needed. */
  public String typed() {
    String text = toString();
    return text.length() > 1 && text.charAt(0) == '.' && Character.isLetter(text.charAt(1))
        ? text.substring(1)
        : text;
  }

  /** As {@link #parse} reads it. */
  @Override
  public String toString() {
    return property != null ? name : path.toString();
  }
}
