package jless.query;

import static java.util.Objects.requireNonNull;

import java.util.List;
import jless.document.Cursor;
import jless.document.ValueParser;
import jless.search.pattern.RegexMatcher;

/** A predicate on a value, as in {@code --where} and {@code :filter}. For one thread. */
public final class Condition {
  /** Looks at the value at a cursor, and leaves the cursor where it is. */
  interface Test {
    boolean holds(Cursor value);
  }

  private final Test test;
  private final List<Test> fields;
  private final List<RegexMatcher> matchers;
  private final boolean holdsWithoutFields;

  Condition(Test test, List<Step> fields, List<RegexMatcher> matchers) {
    this.test = test;
    this.fields = fields.stream().map(field -> any(List.of(field), _ -> true)).toList();
    this.matchers = matchers;
    this.holdsWithoutFields = test.holds(requireNonNull(new ValueParser().parse("{}")));
  }

  /**
   * Reads a predicate in the language of docs/queries.md.
   *
   * @throws QueryException if it is wrong
   */
  public static Condition parse(String text) {
    return new ConditionParser(text).parse();
  }

  /** Whether it holds for the value at the cursor, which stays where it is. */
  public boolean holds(Cursor value) {
    return test.holds(value);
  }

  /** Stops a regular expression that is running on another thread. */
  public void abort() {
    matchers.forEach(RegexMatcher::abort);
  }

  /** Whether it holds for an object that has none of the fields it names, as {@code !=} does. */
  boolean holdsWithoutFields() {
    return holdsWithoutFields;
  }

  /** Whether the object at the cursor has any of the fields that it names. */
  boolean concerns(Cursor object) {
    for (Test field : fields) {
      if (field.holds(object)) {
        return true;
      }
    }
    return fields.isEmpty();
  }

  /** Tests whether the steps lead from a value to one that passes. */
  static Test any(List<Step> steps, Test test) {
    boolean single = !new JsonPath(steps, false).hasWildcard();
    Walk.Visitor onwards =
        found -> {
          if (single || test.holds(found)) {
            return false;
          }
          found.skipValue();
          return true;
        };
    return value -> {
      try (Cursor scout = value.fork()) {
        return !Walk.each(scout, steps, null, onwards) && (!single || test.holds(scout));
      }
    };
  }
}
