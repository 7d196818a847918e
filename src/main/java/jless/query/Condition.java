package jless.query;

import static java.util.Objects.requireNonNull;

import java.util.List;
import jless.document.Cursor;
import jless.document.ValueParser;
import jless.search.Tester;

/** A predicate on a value, as in {@code --where} and {@code :filter}. For one thread. */
public final class Condition {
  /** Looks at the value at a cursor, and leaves the cursor where it is. */
  interface Test {
    boolean holds(Cursor value);
  }

  private final Test test;
  private final List<Step> fields;
  private final List<Tester> testers;
  private final boolean holdsWithoutFields;

  Condition(Test test, List<Step> fields, List<Tester> testers) {
    this.test = test;
    this.fields = fields;
    this.testers = testers;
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
    testers.forEach(Tester::abort);
  }

  /** Whether it holds for an object that has none of the fields it names, as {@code !=} does. */
  boolean holdsWithoutFields() {
    return holdsWithoutFields;
  }

  /** Whether the object at the cursor has any of the fields that it names. */
  boolean concerns(Cursor object) {
    for (Step field : fields) {
      if (any(object, List.of(field), _ -> true)) {
        return true;
      }
    }
    return fields.isEmpty();
  }

  /** Whether the steps lead from the value to one that passes the test. */
  static boolean any(Cursor value, List<Step> steps, Test test) {
    try (Cursor scout = value.fork()) {
      return !Walk.each(
          scout,
          steps,
          null,
          found -> {
            if (test.holds(found)) {
              return false;
            }
            found.skipValue();
            return true;
          });
    }
  }
}
