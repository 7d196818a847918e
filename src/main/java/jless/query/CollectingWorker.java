package jless.query;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.records.InputRecord;

/** The worker of a sink that needs its records in order: it keeps them until they are delivered. */
final class CollectingWorker implements Batches.Worker<InputRecord> {
  private final Sink sink;
  private List<InputRecord> records = new ArrayList<>();

  CollectingWorker(Sink sink) {
    this.sink = sink;
  }

  @Override
  public void add(InputRecord record) {
    records.add(record.kept());
  }

  @Override
  public BooleanSupplier endBatch() {
    List<InputRecord> batch = records;
    records = new ArrayList<>();
    return () -> {
      for (InputRecord record : batch) {
        if (!sink.add(record)) {
          return false;
        }
      }
      return true;
    };
  }
}
