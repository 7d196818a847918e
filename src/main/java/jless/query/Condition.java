package jless.query;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import jless.json.PathWalker;
import jless.json.QueryException;
import jless.json.Step;
import jless.json.Value;
import jless.json.ValueParser;
import jless.search.pattern.RegexMatcher;

/** A predicate on a value, as in {@code --where} and {@code :filter}. For one thread. */
public final class Condition {
  /** One part of a predicate. */
  interface Test {
    boolean holds(Value value);
  }

  private final Test test;
  private final List<Test> fields;
  private final List<RegexMatcher> matchers;
  private final boolean holdsWithoutFields;

  Condition(Test test, List<List<Step>> fields, List<RegexMatcher> matchers) {
    this.test = test;
    this.fields = fields.stream().map(field -> any(field, _ -> true)).toList();
    this.matchers = matchers;
    this.holdsWithoutFields = test.holds(requireNonNull(new ValueParser().parse("{}")));
  }

  /**
   * Reads a predicate in the language of docs/queries.md.
   *
   * @throws QueryException if it is wrong
   */
  public static Condition parse(String text) {
    return parse(text, Map.of());
  }

  /** The same for one that may call these functions, by their names. */
  public static Condition parse(String text, Map<String, Accessor> functions) {
    return new ConditionParser(text, functions).parse();
  }

  public boolean holds(Value value) {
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

  /** Whether the object has any of the fields that it names. */
  boolean concerns(Value object) {
    for (Test field : fields) {
      if (field.holds(object)) {
        return true;
      }
    }
    return fields.isEmpty();
  }

  /** Tests whether the steps lead from a value to one that passes. */
  static Test any(List<Step> steps, Test test) {
    PathWalker walker = new PathWalker(steps);
    PathWalker.Visitor untilOnePasses = found -> !test.holds(found);
    return value -> !walker.forEach(value, untilOnePasses);
  }
}
