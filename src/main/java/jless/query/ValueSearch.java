package jless.query;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import jless.document.Cursor;
import jless.scan.page.Kind;
import jless.scan.page.Page;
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

  /** Takes a result, leaving the cursor where it is; returns whether to go on. */
  public interface Results {
    boolean accept(Cursor value, long record, Supplier<String> path);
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

  /** A container round the cursor. {@code start} is kept only if it may stand for a match. */
  private static final class Frame {
    final @Nullable Cursor start;
    boolean reported;

    Frame(@Nullable Cursor start) {
      this.start = start;
    }
  }

  private final Criteria criteria;
  private final Subject subject;
  private final Results results;
  private final PathStack paths = new PathStack();
  private final List<Frame> frames = new ArrayList<>();

  /** Whether anything but the path and the predicate is asked for. */
  private final boolean judgesValues;

  private long record;

  public ValueSearch(Criteria criteria, Subject subject, Results results) {
    this.criteria = criteria;
    this.subject = subject;
    this.results = results;
    this.judgesValues =
        criteria.key() != null || criteria.value() != null || criteria.type() != null;
  }

  /** Searches all the top-level values from the cursor on; false if the results said to stop. */
  public boolean run(Cursor cursor) {
    Walk.Start start = Walk.start(cursor, criteria.path());
    for (record = start.record(); cursor.hasRow(); record++) {
      if (cursor.kind().isText()) {
        cursor.next();
      } else if (!follow(cursor, start.steps())) {
        return false;
      }
      if (start.single()) {
        break;
      }
    }
    return true;
  }

  /** Takes the path a step at a time, because a container on the way may stand for a match. */
  private boolean follow(Cursor cursor, List<Step> steps) {
    if (steps.isEmpty()) {
      return visit(cursor, Place.NAMED, false);
    }
    open(cursor);
    List<Step> rest = steps.subList(1, steps.size());
    return Walk.each(cursor, steps.subList(0, 1), paths, child -> follow(child, rest)) && close();
  }

  /**
   * Searches the value at the cursor and moves past it; {@code inside} an object that satisfies.
   */
  private boolean visit(Cursor cursor, Place place, boolean inside) {
    Kind kind = cursor.kind();
    Condition where = criteria.where();
    boolean isRecord =
        kind.isObject() && (place == Place.ELEMENT || (place == Place.NAMED && !isWrapper(cursor)));
    boolean satisfies =
        where != null
            && kind.isObject()
            && where.holds(cursor)
            && (isRecord || !where.holdsWithoutFields() || where.concerns(cursor));
    boolean matches =
        judgesValues
            ? (where == null || inside || satisfies) && matches(cursor)
            : where == null || satisfies;
    if (!kind.isOpener() && !matches) {
      cursor.next();
      return true;
    }
    open(cursor);
    if (matches && !report(cursor)) {
      return false;
    }
    if (!kind.isOpener() || (where == null && !judgesValues)) {
      cursor.skipValue();
      return close();
    }
    Place below =
        isRecord || place == Place.IN_RECORD
            ? Place.IN_RECORD
            : kind.isArray() ? Place.ELEMENT : Place.MEMBER;
    cursor.next();
    for (long index = 0; cursor.hasValue(); index++) {
      if (!judgesValues && !cursor.kind().isOpener() && !cursor.kind().isObject()) {
        cursor.next();
        continue;
      }
      paths.enter(cursor, index);
      if (!visit(cursor, below, inside || satisfies)) {
        return false;
      }
      paths.leave();
    }
    cursor.next();
    return close();
  }

  /** Whether the object is a whole document that only holds the records, as {"users": […]} does. */
  private boolean isWrapper(Cursor object) {
    Condition where = criteria.where();
    return where != null
        && where.holdsWithoutFields()
        && record == 0
        && object.depth() == 0
        && !where.concerns(object)
        && holdsRecords(object)
        && !Walk.hasSuccessor(object);
  }

  private static boolean holdsRecords(Cursor object) {
    try (Cursor scout = object.fork()) {
      for (scout.next(); scout.hasRow() && scout.depth() > 0; scout.next()) {
        if (scout.kind().isObject() && !scout.page().hasKey(scout.row())) {
          return true;
        }
      }
      return false;
    }
  }

  private boolean matches(Cursor cursor) {
    Page page = cursor.page();
    int row = cursor.row();
    Kind kind = cursor.kind();
    if (criteria.type() != null && !criteria.type().equals(kind.typeName())) {
      return false;
    }
    if (criteria.key() != null
        && !(cursor.depth() > 0
            && page.hasKey(row)
            && criteria
                .key()
                .isFoundIn(page.bytes(), page.keyStart(row) + 1, page.keyEnd(row) - 1, true))) {
      return false;
    }
    if (criteria.value() == null) {
      return true;
    }

    boolean hasText =
        kind == Kind.STRING
            || ((criteria.allTypes() || criteria.type() != null)
                && !kind.isObject()
                && !kind.isArray());
    return hasText
        && criteria.value().isFoundIn(page.bytes(), page.textStart(row), page.textEnd(row), true);
  }

  private boolean report(Cursor match) {
    int out = subject == Subject.PARENT && frames.size() > 1 ? 1 : 0;
    while (subject == Subject.OBJECT
        && out < frames.size()
        && frames.reversed().get(out).start == null) {
      out++;
    }
    if (subject == Subject.MATCH || out == frames.size()) {
      return results.accept(match, record, () -> paths.path(0));
    }
    Frame frame = frames.reversed().get(out);
    boolean repeated = frame.reported;
    frame.reported = true;
    int levelsOut = out;
    return repeated
        || results.accept(
            frame.start == null ? match : frame.start, record, () -> paths.path(levelsOut));
  }

  private void open(Cursor cursor) {
    if (subject != Subject.MATCH) {
      frames.add(
          new Frame(subject == Subject.PARENT || cursor.kind().isObject() ? cursor.fork() : null));
    }
  }

  /** Always true, so that it can end a chain of conditions. */
  private boolean close() {
    Cursor start = subject == Subject.MATCH ? null : frames.removeLast().start;
    if (start != null) {
      start.close();
    }
    return true;
  }
}
