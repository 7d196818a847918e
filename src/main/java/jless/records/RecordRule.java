package jless.records;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jless.document.Document;
import jless.json.JsonPath;
import jless.json.PathWalker;
import jless.json.Step;
import jless.json.Value;
import jless.records.log.LogBatches;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The one rule for which values are an input's records. They are the first of these that applies:
 *
 * <ol>
 *   <li>what {@code --records} names;
 *   <li>the top-level values, if there are several or if the only one is a log record;
 *   <li>the elements of the top-level array;
 *   <li>those of the object's largest list or map of objects, or failing that the object itself.
 * </ol>
 *
 * <p>So that a stream need not be read to its end first, a value of over 16 MiB counts as the only
 * one, and a list of over 16 MiB as the largest.
 */
public final class RecordRule {
  /** A list is looked for this many objects down, as in {"data": {"items": […]}}. */
  private static final int DEEPEST = 4;

  /** A list is looked for among this many members of each object. */
  private static final int MOST_MEMBERS = 1000;

  /** A map is judged by this many of its members, and those by this many of their keys. */
  private static final int SAMPLE = 40;

  /** An empty array is a list of records only by its name, as when kubectl finds no pods. */
  private static final Set<String> LIST_NAMES =
      Set.of("items", "data", "results", "entries", "records", "rows", "hits");

  /**
   * What the rule has found.
   *
   * @param guess the path of the records if it is the rule's own choice, which the user must be
   *     told
   */
  public record Choice(Records records, @Nullable JsonPath guess) {
    public static Choice of(Records records) {
      return new Choice(records, null);
    }

    /** What to tell the user; null if there was nothing to choose. */
    public @Nullable String note() {
      return guess == null
          ? null
          : "the records are taken to be "
              + guess.write(JsonPath.Notation.JQ_WILDCARDS)
              + "; --records names others";
    }
  }

  private @Nullable List<Step> largest;
  private long largestRows;

  private RecordRule() {}

  /** An input's first top-level value that is not a text line; null if it has none. */
  public static @Nullable Value firstValue(Value input) {
    Value value = input.firstChild();
    while (value != null && value.kind().isText()) {
      value = value.next();
    }
    return value;
  }

  /** Applies the rule to the input whose first JSON value is given. That value is not moved. */
  public static Choice find(@Nullable JsonPath named, Value first, Sources sources) {
    if (named != null) {
      return Choice.of(
          new Records(Document.NONE, named.stepsFromInput(first), Records.Lists.ARRAYS));
    }
    return find(first, sources, false);
  }

  /**
   * The same for a log that is only printed, with no question asked of it. There a lone object
   * gives way only to a list of log records, so that one line of a log is shown as it is among
   * others.
   */
  public static Choice findInLog(Value first, Sources sources) {
    return find(first, sources, true);
  }

  private static Choice find(Value first, Sources sources, boolean onlyLogRecords) {
    Value value = first.copy();
    boolean mayHoldList = value.kind().isArray() || value.kind() == Kind.OBJECT;
    if (!mayHoldList || LogBatches.stepsIn(value) != null) {
      return Choice.of(Records.SEQUENCE);
    }
    List<Step> list = value.kind().isArray() ? List.of() : largestList(value);
    if (list != null
        && onlyLogRecords
        && !list.isEmpty()
        && !holdsLogRecords(value, list, sources)) {
      return Choice.of(Records.SEQUENCE);
    }
    // Another value may be slow to come, so it is waited for only if that makes a difference.
    if (list == null || (value.endsWithin(Value.LONGEST_RECORD) && isOneOfMany(value, sources))) {
      return Choice.of(Records.SEQUENCE);
    }
    List<Step> steps = new ArrayList<>(list);
    steps.add(new Step.Each());
    JsonPath path = new JsonPath(steps, false);
    return new Choice(
        new Records(Document.NONE, path.stepsFromInput(first), Records.Lists.NONE),
        value.kind().isArray() ? null : path);
  }

  private static boolean holdsLogRecords(Value object, List<Step> toList, Sources sources) {
    Value list = new PathWalker(toList).first(object.copy());
    Value record = list == null ? null : list.firstChild();
    return record != null
        && (!object.endsWithin(Value.LONGEST_RECORD) || sources.understand(record).isFromLog());
  }

  private static boolean isOneOfMany(Value value, Sources sources) {
    if (sources.understand(value).isFromLog()) {
      return true;
    }
    Value later = value.copy();
    long limit = value.inputOffset() + 2 * Value.LONGEST_RECORD;
    while (later.next() != null && later.inputOffset() < limit) {
      if (!later.kind().isText()) {
        return true;
      }
    }
    return false;
  }

  /**
   * The steps to the list or map of objects that has the most values in it; null if there is none.
   */
  private static @Nullable List<Step> largestList(Value object) {
    RecordRule search = new RecordRule();
    search.search(object, new ArrayList<>());
    return search.largest;
  }

  /** Returns false once it has found a list that is too long to be measured. */
  private boolean search(Value value, List<Step> path) {
    if (LogBatches.isArrayOfObjects(value) || isMap(value) || isEmptyList(value)) {
      boolean measurable = value.endsWithin(Value.LONGEST_RECORD);
      long rows = measurable ? value.lastRow() - value.row() : Long.MAX_VALUE;
      if (largest == null || rows > largestRows) {
        largest = List.copyOf(path);
        largestRows = rows;
      }
      return measurable;
    }
    Value member = value.kind() == Kind.OBJECT && path.size() < DEEPEST ? value.firstChild() : null;
    for (int seen = 0; member != null && seen < MOST_MEMBERS; seen++, member = member.next()) {
      if (member.isContainer() || isEmptyList(member)) {
        path.add(Step.to(member));
        if (!search(member, path)) {
          return false;
        }
        path.removeLast();
      }
    }
    return true;
  }

  private static boolean isEmptyList(Value value) {
    return value.kind() == Kind.EMPTY_ARRAY && value.hasKey() && LIST_NAMES.contains(value.key());
  }

  /** Whether a value has several members, all objects, of which most have a key in common. */
  public static boolean isMap(Value value) {
    Map<String, Integer> holders = new HashMap<>();
    int members = 0;
    for (Value member = value.kind() == Kind.OBJECT ? value.firstChild() : null;
        member != null && members < SAMPLE;
        member = nextIfNear(member)) {
      if (!member.kind().isObject()) {
        return false;
      }
      members++;
      Value field = member.firstChild();
      for (int keys = 0; field != null && keys < SAMPLE; keys++, field = nextIfNear(field)) {
        holders.merge(field.key(), 1, Integer::sum);
      }
    }
    int commonest = 0;
    for (int count : holders.values()) {
      commonest = Math.max(commonest, count);
    }
    return members > 1 && 2 * commonest > members;
  }

  private static @Nullable Value nextIfNear(Value value) {
    return value.endsWithin(Value.LONGEST_RECORD) ? value.next() : null;
  }
}
