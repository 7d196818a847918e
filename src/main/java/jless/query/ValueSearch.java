package jless.query;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import jless.json.JsonPath;
import jless.json.PathWalker;
import jless.json.Records;
import jless.json.Sieve;
import jless.json.Value;
import jless.scan.page.Kind;
import jless.search.pattern.RegexMatcher;
import org.jspecify.annotations.Nullable;

/** Finds the values in a stream that meet some {@link Criteria}, in document order. */
public final class ValueSearch {
  /**
   * What to look for. Each part that is given narrows the search.
   *
   * @param key must be in the key
   * @param value must be in the value
   * @param allTypes whether numbers, booleans and null have text to match, as strings do
   * @param where the match is, or is inside, an object for which this holds
   */
  public record Criteria(
      @Nullable RegexMatcher key,
      @Nullable RegexMatcher value,
      boolean allTypes,
      @Nullable String type,
      JsonPath path,
      @Nullable Condition where) {}

  /** Which value stands for a match. */
  public enum Subject {
    MATCH,
    /** The match if it is an object, or else the nearest object round it. */
    OBJECT,
    PARENT
  }

  /** Where a value lies in relation to the records, the objects that a predicate always judges. */
  private enum Place {
    /** At the top level, or where the path leads. */
    NAMED,
    /** In an array, outside any record. */
    ELEMENT,
    /** In an object, outside any record. */
    MEMBER,
    IN_RECORD
  }

  private final Criteria criteria;
  private final Subject subject;
  private final PathWalker.Visitor results;
  private final @Nullable Sieve sieve;

  /** For each depth, the row of the container there that last stood for a match. */
  private final Map<Integer, Long> reported = new HashMap<>();

  /** Whether anything but the path and the predicate is asked for. */
  private final boolean judgesValues;

  public ValueSearch(Criteria criteria, Subject subject, PathWalker.Visitor results) {
    this.criteria = criteria;
    this.subject = subject;
    this.results = results;
    this.sieve = criteria.where() == null ? null : criteria.where().sieve();
    this.judgesValues =
        criteria.key() != null || criteria.value() != null || criteria.type() != null;
  }

  /** Searches an input; returns false if the results said to stop. */
  public boolean run(Value input) {
    Value first = input.firstChild();
    if (first == null) {
      return true;
    }
    return new PathWalker(criteria.path().stepsFromInput(first))
        .releasing(container -> !mayStandForMatch(container))
        .forEach(input, value -> value.kind().isText() || visit(value, Place.NAMED, false));
  }

  private boolean mayStandForMatch(Value container) {
    return subject == Subject.OBJECT
        ? container.kind().isObject()
        : subject == Subject.PARENT && container.depth() >= 0;
  }

  /** Searches a value; {@code inside} says whether it is in an object that meets the predicate. */
  private boolean visit(Value value, Place place, boolean inside) {
    if (sieve != null && !inside && !sieve.passes(value)) {
      return true;
    }
    Kind kind = value.kind();
    Condition where = criteria.where();
    boolean isRecord =
        kind.isObject() && (place == Place.ELEMENT || (place == Place.NAMED && !isWrapper(value)));
    boolean satisfies =
        where != null
            && kind.isObject()
            && where.holds(value)
            && (isRecord || !where.holdsWithoutFields() || where.concerns(value));
    boolean matches =
        judgesValues
            ? (where == null || inside || satisfies) && matches(value)
            : where == null || satisfies;
    if (matches && !report(value)) {
      return false;
    }
    if (!value.isContainer() || (where == null && !judgesValues)) {
      return true;
    }
    Place below =
        isRecord || place == Place.IN_RECORD
            ? Place.IN_RECORD
            : kind.isArray() ? Place.ELEMENT : Place.MEMBER;
    for (Value child = (mayStandForMatch(value) ? value : value.release()).firstChild();
        child != null;
        child = child.next()) {
      boolean mayMatch = judgesValues || child.isContainer() || child.kind() == Kind.EMPTY_OBJECT;
      if (mayMatch && !visit(child, below, inside || satisfies)) {
        return false;
      }
    }
    return true;
  }

  /** A predicate such as {@code .a != 1} would hold for a wrapper, which is not what is meant. */
  private boolean isWrapper(Value object) {
    Condition where = criteria.where();
    return where != null
        && where.holdsWithoutFields()
        && !where.concerns(object)
        && Records.isWrapper(object);
  }

  private boolean matches(Value value) {
    Kind kind = value.kind();
    RegexMatcher key = criteria.key();
    if ((criteria.type() != null && !criteria.type().equals(kind.typeName()))
        || (key != null
            && !(value.hasKey()
                && key.isFoundIn(value.bytes(), value.keyStart(), value.keyEnd(), true)))) {
      return false;
    }
    boolean hasText =
        kind == Kind.STRING
            || ((criteria.allTypes() || criteria.type() != null)
                && !kind.isObject()
                && !kind.isArray());
    return criteria.value() == null
        || (hasText
            && criteria.value().isFoundIn(value.bytes(), value.textStart(), value.textEnd(), true));
  }

  private boolean report(Value match) {
    Value chosen = subject == Subject.PARENT && match.depth() > 0 ? match.parent() : match;
    while (subject == Subject.OBJECT && !chosen.kind().isObject() && chosen.depth() > 0) {
      chosen = chosen.parent();
    }
    chosen = subject == Subject.OBJECT && !chosen.kind().isObject() ? match : chosen;
    boolean repeated =
        subject != Subject.MATCH
            && Objects.equals(reported.put(chosen.depth(), chosen.row()), chosen.row());
    // The search is still on its way through the children of the original.
    return repeated || results.visit(chosen.copy());
  }
}
