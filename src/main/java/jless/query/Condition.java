package jless.query;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jless.json.PathWalker;
import jless.json.QueryException;
import jless.json.Sieve;
import jless.json.Step;
import jless.json.Value;
import jless.json.ValueParser;
import jless.search.pattern.Prefilter;
import jless.search.pattern.Regex;
import jless.search.pattern.RegexMatcher;
import org.jspecify.annotations.Nullable;

/** A predicate on a value, as in {@code --where} and {@code :filter}. For one thread. */
public final class Condition {
  /** One part of a predicate. */
  interface Test {
    boolean holds(Value value);

    /**
     * Patterns of which one matches in a string of any value that passes; none if none is known.
     */
    default List<Regex> needs() {
      return List.of();
    }

    default Test needing(List<Regex> needs) {
      return needs.isEmpty() ? this : new Needing(this, needs);
    }
  }

  private record Needing(Test test, List<Regex> needs) implements Test {
    @Override
    public boolean holds(Value value) {
      return test.holds(value);
    }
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

  /**
   * Rules out values that neither meet it nor have anything inside that does; null if it cannot.
   */
  @Nullable Sieve sieve() {
    Prefilter[] needs = test.needs().stream().map(Regex::prefilter).toArray(Prefilter[]::new);
    return needs.length > 0 && Stream.of(needs).allMatch(Prefilter::isSelective)
        ? new Sieve(needs)
        : null;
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
    Test any = value -> !walker.forEach(value, untilOnePasses);
    return any.needing(test.needs());
  }
}
