package jless.query.stage;

import java.util.function.Consumer;
import java.util.function.Predicate;
import jless.query.Sink;
import jless.records.InputRecord;

/** Shows each record to a {@link FieldWatch} on its way. */
final class WatchStage extends RecordStage {
  private final FieldWatch watch;

  WatchStage(FieldWatch watch, Sink next) {
    super(next);
    this.watch = watch;
  }

  @Override
  Predicate<InputRecord> newStep(Predicate<InputRecord> onward) {
    Consumer<InputRecord> observer = watch.newObserver();
    return record -> {
      observer.accept(record);
      return onward.test(record);
    };
  }
}
