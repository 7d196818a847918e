package jless.cli.commands;

import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import jless.base.Batches;
import jless.document.Document;
import jless.json.JsonPath;
import jless.json.Parts;
import jless.json.Value;
import jless.query.Query;
import jless.query.Sink;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.records.RecordRule;
import jless.records.Records;
import org.jspecify.annotations.Nullable;

/**
 * Gives a sink the values at a path in place of the records. The path starts where {@code get}'s
 * does.
 */
final class AtPath implements Sink {
  private final JsonPath path;
  private final PathScope scope;
  private final Sink next;

  /** Null if the query chooses no records, as the driver then follows the path itself. */
  private final @Nullable Field inRecords;

  private final @Nullable FieldReader reader;

  AtPath(JsonPath path, Query query, Sink next) {
    this.path = path;
    this.scope = new PathScope(path, query);
    this.next = next;
    this.inRecords = query.choosesRecords() ? Field.of(scope.steps()) : null;
    this.reader = inRecords == null ? null : inRecords.reader();
  }

  @Override
  public boolean has(Trait trait) {
    return next.has(trait) || (trait == Trait.NEEDS_INDEXES && scope.needsNumbers());
  }

  @Override
  public RecordRule.Choice scope(Value first, Supplier<RecordRule.Choice> rule) {
    return RecordRule.Choice.of(
        new Records(Document.NONE, path.stepsFromInput(first), Records.Lists.NONE));
  }

  @Override
  public @Nullable Parts partsOf(InputRecord record) {
    return next.partsOf(record);
  }

  @Override
  public boolean add(InputRecord record) {
    return reader == null ? next.add(record) : follow(record, reader, next::add);
  }

  private boolean follow(InputRecord record, FieldReader inside, Predicate<InputRecord> taker) {
    return !scope.startsAt(record)
        || inside.forEach(record, value -> taker.test(record.part(value)));
  }

  @Override
  public Batches.Worker<InputRecord> newWorker() {
    Batches.Worker<InputRecord> worker = next.newWorker();
    if (inRecords == null) {
      return worker;
    }
    FieldReader own = inRecords.reader();
    return new Batches.Worker<>() {
      @Override
      public void add(InputRecord record) {
        var _ =
            follow(
                record,
                own,
                found -> {
                  worker.add(found);
                  return true;
                });
      }

      @Override
      public BooleanSupplier endBatch() {
        return worker.endBatch();
      }
    };
  }

  @Override
  public Progress endInput(boolean stopped) {
    return next.endInput(stopped);
  }

  @Override
  public void finish() {
    next.finish();
  }
}
