package jless.query.stage;

import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import jless.base.Batches;
import jless.query.Sink;
import jless.records.InputRecord;
import org.jspecify.annotations.Nullable;

/** A stage that works on each record by itself, and so can do that on any core. */
abstract class RecordStage implements Sink {
  private final Sink next;
  private @Nullable Predicate<InputRecord> own;

  RecordStage(Sink next) {
    this.next = next;
  }

  @Override
  public final boolean has(Trait trait) {
    return next.has(trait);
  }

  /**
   * Returns the stage's work for one thread. Both it and {@code onward} return whether to go on.
   */
  abstract Predicate<InputRecord> newStep(Predicate<InputRecord> onward);

  @Override
  public final boolean add(InputRecord record) {
    if (own == null) {
      own = newStep(next::add);
    }
    return own.test(record);
  }

  @Override
  public final Batches.Worker<InputRecord> newWorker() {
    Batches.Worker<InputRecord> onward = next.newWorker();
    Predicate<InputRecord> step =
        newStep(
            record -> {
              onward.add(record);
              return true;
            });
    return new Batches.Worker<>() {
      @Override
      public void add(InputRecord record) {
        var _ = step.test(record);
      }

      @Override
      public BooleanSupplier endBatch() {
        return onward.endBatch();
      }
    };
  }
}
