package jless.output.search;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import jless.base.Notices;
import jless.json.PathWalker;
import jless.json.Sieve;
import jless.json.Step;
import jless.json.Value;
import jless.predicate.Condition;
import jless.query.stage.FieldWatch;
import jless.records.Field;
import jless.records.InputRecord;
import jless.records.RecordRule;
import jless.scan.page.Kind;
import jless.search.pattern.RegexMatcher;
import org.jspecify.annotations.Nullable;

/** Finds the values in a record that meet some {@link Terms}, in document order. */
public final class ValueSearch {
  /**
   * What to look for. Each part that is given narrows the search.
   *
   * @param key must be in the key
   * @param value must be in the value
   * @param allTypes whether numbers, booleans and null have text to match, as strings do
   * @param where the match is, or is inside, an object for which this holds
   */
  public record Terms(
      @Nullable RegexMatcher key,
      @Nullable RegexMatcher value,
      boolean allTypes,
      @Nullable String type,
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

  private final Terms terms;
  private final Subject subject;
  private final PathWalker.Visitor results;
  private final @Nullable FieldWatch watch;
  private final Consumer<InputRecord> observer;
  private final @Nullable Sieve sieve;

  /** For each depth, the row of the container there that last stood for a match. */
  private final Map<Integer, Long> reported = new HashMap<>();

  /** Whether anything but the path and the predicate is asked for. */
  private final boolean judgesValues;

  private final PathWalker.Visitor atPath = value -> visit(value, Place.NAMED, false);
  private @Nullable InputRecord record;
  private int rootDepth;
  private boolean searchesTopLevel;

  public ValueSearch(Terms terms, Subject subject, PathWalker.Visitor results) {
    this.terms = terms;
    this.subject = subject;
    this.results = results;
    this.watch = terms.where() == null ? null : new FieldWatch(terms.where().fields(), false);
    this.observer = watch == null ? _ -> {} : watch.newObserver();
    this.sieve = terms.where() == null ? null : terms.where().sieve();
    this.judgesValues = terms.key() != null || terms.value() != null || terms.type() != null;
  }

  /** Searches what some steps lead to in a record; returns false if the results said to stop. */
  public boolean run(InputRecord searched, PathWalker path) {
    record = searched;
    rootDepth = searched.value().depth();
    if (!reported.isEmpty()) {
      reported.clear();
    }
    return path.forEach(searched.value(), atPath);
  }

  /** A walker for {@link #run}, which keeps the containers that may have to be printed. */
  public PathWalker walker(List<Step> steps) {
    return new PathWalker(steps).releasing(container -> !mayStandForMatch(container));
  }

  /** Whether its predicate asks which of its parent's children an object is. */
  public boolean needsIndexes() {
    return terms.where() != null && terms.where().fields().contains(Field.of(Field.Property.KEY));
  }

  /** Adds a notice for each field of the predicate that no object has had. */
  public void report(Notices notices) {
    if (watch != null) {
      watch.report(notices, true);
    }
  }

  /** False if a value's raw bytes rule out a match in it, and every field has been seen already. */
  public boolean mayFindIn(Value value) {
    return sieve == null || (watch != null && !watch.isSatisfied()) || sieve.passes(value);
  }

  /** Makes a sieve that passes what {@link #mayFindIn} does; null if there is none, or not yet. */
  public @Nullable Supplier<Sieve> sieves() {
    Condition where = terms.where();
    return sieve == null || where == null || watch == null || !watch.isSatisfied()
        ? null
        : () -> requireNonNull(where.sieve());
  }

  private boolean mayStandForMatch(Value container) {
    return subject == Subject.OBJECT ? container.kind().isObject() : subject == Subject.PARENT;
  }

  /** Searches a value; {@code inside} says whether it is in an object that meets the predicate. */
  private boolean visit(Value value, Place place, boolean inside) {
    if (!inside && !mayFindIn(value)) {
      return true;
    }
    Kind kind = value.kind();
    Condition where = terms.where();
    boolean isRecord = false;
    boolean satisfies = false;
    if (where != null && kind.isObject()) {
      InputRecord searched = requireNonNull(record);
      InputRecord object = value.depth() == rootDepth ? searched : searched.part(value);
      observer.accept(object);
      boolean holds = where.holds(object);
      boolean byDefault = holds && where.holdsByDefault(object);
      // A predicate such as .a != 1 would hold for a wrapper, which is not what is meant.
      isRecord =
          place == Place.ELEMENT || (place == Place.NAMED && !(byDefault && isWrapper(object)));
      satisfies = holds && (isRecord || !byDefault);
    }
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

  /** Whether an object is a whole input that only holds its records, as {"users": [{…}]} does. */
  private boolean isWrapper(InputRecord object) {
    Value value = object.value();
    return searchesTopLevel
        && value.depth() == 0
        && value.index() == 0
        && !RecordRule.find(null, value, object.sources()).records().areTopLevel();
  }

  /**
   * Says whether the records that it is given are whole top-level values, straight from the input.
   */
  public void setTopLevel(boolean topLevel) {
    searchesTopLevel = topLevel;
  }

  private boolean matches(Value value) {
    Kind kind = value.kind();
    RegexMatcher key = terms.key();
    if ((terms.type() != null && !terms.type().equals(kind.typeName()))
        || (key != null
            && !(value.hasKey()
                && key.isFoundIn(value.bytes(), value.keyStart(), value.keyEnd(), true)))) {
      return false;
    }
    boolean hasText =
        kind == Kind.STRING
            || ((terms.allTypes() || terms.type() != null) && !kind.isObject() && !kind.isArray());
    return terms.value() == null
        || (hasText
            && terms.value().isFoundIn(value.bytes(), value.textStart(), value.textEnd(), true));
  }

  private boolean report(Value match) {
    Value chosen = subject == Subject.PARENT && match.depth() > rootDepth ? match.parent() : match;
    while (subject == Subject.OBJECT && !chosen.kind().isObject() && chosen.depth() > rootDepth) {
      chosen = chosen.parent();
    }
    if (subject == Subject.OBJECT && !chosen.kind().isObject()) {
      chosen = match;
    }
    boolean repeated =
        subject != Subject.MATCH
            && Objects.equals(reported.put(chosen.depth(), chosen.row()), chosen.row());
    // The search is still on its way through the children of the original.
    return repeated || results.visit(chosen.copy());
  }
}
