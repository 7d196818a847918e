package jless.query.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import jless.base.Nearest;
import jless.base.Notices;
import jless.json.JsonPath;
import jless.json.Step;
import jless.json.Value;
import jless.query.Sink;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.records.NestedObjects;
import org.jspecify.annotations.Nullable;

/**
 * Notices the fields that a query names and no record has, since a misspelled one would otherwise
 * pass for a field that is merely absent. Threads share it, each through an observer of its own.
 */
public final class FieldWatch {
  /** The nearest name is looked for in this many records, and among this many names. */
  private static final int SAMPLED_RECORDS = 200;

  private static final int MOST_NAMES = 5000;
  private static final int DEEPEST = 6;

  private final Set<Field> unseen = ConcurrentHashMap.newKeySet();
  private final List<Field> fields;
  private final Set<String> names = new ConcurrentSkipListSet<>();
  private final AtomicInteger sampled = new AtomicInteger();
  private final boolean anyDepth;
  private volatile boolean satisfied;

  /** With {@code anyDepth}, it is enough that some object inside a record has a field. */
  public FieldWatch(List<Field> fields, boolean anyDepth) {
    this.fields = fields.stream().distinct().toList();
    this.anyDepth = anyDepth;
    unseen.addAll(fields);
    satisfied = fields.isEmpty();
  }

  /** Whether every field has been seen, after which nothing more need be shown to it. */
  public boolean isSatisfied() {
    return satisfied;
  }

  /** A sink that shows it each record on the way to another. */
  public Sink before(Sink next) {
    return new WatchStage(this, next);
  }

  /** Returns what one thread shows its records to. */
  public Consumer<InputRecord> newObserver() {
    List<FieldReader> readers = fields.stream().map(Field::reader).toList();
    return record -> {
      if (isSatisfied() || record.isText() || !record.value().canReread()) {
        return;
      }
      for (FieldReader reader : readers) {
        if (unseen.contains(reader.field()) && has(record, reader)) {
          unseen.remove(reader.field());
          if (unseen.isEmpty()) {
            satisfied = true;
          }
        }
      }
      if (!isSatisfied() && sampled.get() < SAMPLED_RECORDS) {
        sampled.incrementAndGet();
        sample(Objects.requireNonNullElse(record.opened(), record.value()), new ArrayList<>());
      }
    };
  }

  private boolean has(InputRecord record, FieldReader reader) {
    return anyDepth
        ? NestedObjects.any(record, object -> reader.first(object) != null)
        : reader.first(record) != null;
  }

  private void sample(Value container, List<Step> path) {
    for (Value child = container.firstChild();
        child != null && names.size() < MOST_NAMES;
        child = child.hasKey() ? child.next() : null) {
      path.add(child.hasKey() ? Step.to(child) : new Step.Each());
      // At any depth, a name counts from the object that has it.
      int start = anyDepth ? path.lastIndexOf(new Step.Each()) + 1 : 0;
      if (start < path.size()) {
        names.add(
            new JsonPath(path.subList(start, path.size()), false)
                .write(JsonPath.Notation.JQ_WILDCARDS));
      }
      if (path.size() < DEEPEST) {
        sample(child, path);
      }
      path.removeLast();
    }
  }

  /** Adds a notice for each field that has not been seen, if any record has. */
  public void report(Notices notices, boolean sawAll) {
    report(notices, sawAll, "record");
  }

  /** The same, where it has been shown only some of the records, which {@code noun} names. */
  void report(Notices notices, boolean sawAll, String noun) {
    for (Field field : fields) {
      if (unseen.contains(field) && sampled.get() >= (sawAll ? 1 : FilterStage.TELLING_RECORDS)) {
        String nearest = nearestTo(field);
        notices.add(
            "field " + field,
            (sawAll ? "no " : "so far no ")
                + noun
                + " has "
                + field
                + (nearest == null ? "" : "; the nearest is " + nearest));
      }
    }
  }

  /**
   * Of the names that records were seen to have, the nearest to a field's; null if there is none.
   */
  public @Nullable String nearestTo(Field field) {
    return field.property() == null ? Nearest.among(names, field.toString()) : null;
  }
}
