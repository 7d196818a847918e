package jless.query.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.document.Document;
import jless.json.Value;
import jless.query.ContextLines;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.query.Sink;
import jless.query.stage.FilterCounts;
import jless.query.stage.Pipeline;
import jless.records.InputRecord;
import jless.records.ShownRecords;
import jless.records.Sources;

/**
 * Runs a query over the records of a document, on all cores. It can go on where it left off when
 * the document has grown. The query's records, merge and redaction are the document's own affair.
 */
public final class IndexDriver implements AutoCloseable {
  /** A longer record is not worked on in a batch, whose results wait in memory. */
  private static final int LONGEST_SHARED = 1 << 20;

  private final Sources sources;
  private final Pipeline pipeline;
  private final Batches<Value> batches;

  /**
   * Prepares a run.
   *
   * @throws UserException if the query is wrong
   */
  public IndexDriver(Query query, Sources sources, QuerySettings settings, Sink sink) {
    this.sources = sources;
    this.pipeline = new Pipeline(query, ContextLines.NONE, sources, settings, sink);
    this.batches = new Batches<>(Worker::new);
  }

  /**
   * Gives a sink all of some records of a background document, through a query, and counts them.
   */
  public static FilterCounts run(
      Document document,
      ShownRecords records,
      Query query,
      Sources sources,
      QuerySettings settings,
      Sink sink) {
    try (IndexDriver driver = new IndexDriver(query, sources, settings, sink)) {
      var _ = driver.read(document, records, 0);
      driver.pipeline.finish();
      return driver.pipeline.counts();
    }
  }

  /**
   * Reads the records from a row on, as far as the scan goes; returns false if the sink stopped.
   */
  public boolean read(Document document, ShownRecords records, long fromRow) {
    return records.share(document, fromRow, batches);
  }

  /** Adds a notice for whatever the query names and the records have lacked. */
  public void report(boolean sawAll) {
    pipeline.report(sawAll);
  }

  /** Stops any match that is running, from another thread. */
  public void abort() {
    pipeline.abort();
  }

  @Override
  public void close() {
    pipeline.close();
  }

  private final class Worker implements Batches.Worker<Value> {
    private final Batches.Worker<InputRecord> stages = pipeline.newWorker();
    private List<BooleanSupplier> deliveries = new ArrayList<>();

    @Override
    public void add(Value value) {
      InputRecord record = sources.recordOf(value.copy());
      if (value.isInMemory() || value.endsWithin(LONGEST_SHARED)) {
        stages.add(record);
      } else {
        deliveries.add(stages.endBatch());
        deliveries.add(() -> pipeline.add(record));
      }
    }

    @Override
    public BooleanSupplier endBatch() {
      List<BooleanSupplier> all = deliveries;
      all.add(stages.endBatch());
      deliveries = new ArrayList<>();
      return () -> all.stream().allMatch(BooleanSupplier::getAsBoolean);
    }
  }
}
