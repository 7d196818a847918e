package jless.predicate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import jless.json.Sieve;
import jless.json.Value;
import jless.json.ValueParser;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.records.Sources;
import jless.scan.page.RawFinder;
import jless.search.pattern.Prefilter;
import jless.search.pattern.Regex;
import jless.search.pattern.RegexMatcher;
import org.jspecify.annotations.Nullable;

/** A predicate on a record, as in {@code --where} and {@code :filter}. For one thread. */
public final class Condition {
  /** In this member, journald may write a record as the numbers of its bytes. */
  private static final String JOURNAL_KEY = "MESSAGE";

  private final Clause<InputRecord> clause;
  private final List<Field> fields;
  private final List<RegexMatcher> matchers;

  /** The fields, and their first keys. */
  private final List<FieldReader> mentioned = new ArrayList<>();

  private final boolean holdsWithoutFields;

  Condition(
      Clause<InputRecord> clause,
      List<Field> fields,
      List<RegexMatcher> matchers,
      Sources sources) {
    this.clause = clause;
    this.fields = fields;
    this.matchers = matchers;
    for (Field field : fields) {
      if (!field.steps().isEmpty()) {
        mentioned.add(Field.of(field.steps().subList(0, 1)).reader());
        mentioned.add(field.reader());
      }
    }
    Value empty = requireNonNull(new ValueParser().parse("{}"));
    this.holdsWithoutFields = clause.holds(new InputRecord(empty, sources, 0, 0, 0));
  }

  /**
   * Reads a predicate in the language of docs/queries.md.
   *
   * @throws QueryException if it is wrong
   */
  public static Condition parse(String text, Sources sources) {
    return new ConditionParser(text, sources).parse();
  }

  /** The text of a predicate that holds if all of these do. */
  public static String allOf(List<String> predicates) {
    List<String> parts = new ArrayList<>();
    for (String predicate : predicates) {
      boolean loose = predicates.size() > 1 && predicate.matches("(?is).*(\\bor\\b|\\|\\|).*");
      parts.add(loose ? "(" + predicate + ")" : predicate);
    }
    return String.join(" and ", parts);
  }

  public boolean holds(InputRecord record) {
    return clause.holds(record);
  }

  /** The fields that it names. */
  public List<Field> fields() {
    return fields;
  }

  /**
   * Rules out values that neither meet it nor have anything inside that does; null if it cannot.
   */
  public @Nullable Sieve sieve() {
    List<RawFinder> finders = new ArrayList<>();
    for (Regex needed : clause.needs()) {
      Prefilter prefilter = needed.prefilter();
      if (!prefilter.isSelective()) {
        return null;
      }
      finders.add(prefilter.alsoInNestedJson());
    }
    if (finders.isEmpty()) {
      return null;
    }
    finders.add(Regex.literal(JOURNAL_KEY, false).prefilter().alsoInNestedJson());
    return new Sieve(finders.toArray(new RawFinder[0]));
  }

  /** Stops a regular expression that is running on another thread. */
  public void abort() {
    matchers.forEach(RegexMatcher::abort);
  }

  /** Whether it holds for an object only because that has none of its fields, as {@code !=} can. */
  public boolean holdsByDefault(InputRecord object) {
    if (!holdsWithoutFields || mentioned.isEmpty()) {
      return false;
    }
    for (FieldReader field : mentioned) {
      if (field.first(object) != null) {
        return false;
      }
    }
    return true;
  }
}
