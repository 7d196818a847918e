package jless.query.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.base.Cores;
import jless.document.Document;
import jless.json.Value;
import jless.query.ContextLines;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.query.Sink;
import jless.query.stage.FilterCounts;
import jless.query.stage.Pipeline;
import jless.records.InputRecord;
import jless.records.RecordRule;
import jless.records.Records;
import jless.records.ShownRecords;
import jless.records.Sources;
import jless.scan.page.DepthRange;
import org.jspecify.annotations.Nullable;

/**
 * Runs a query over the records of a document, on all cores. It can go on where it left off when
 * the document has grown. The query's records, merge and redaction are the document's own affair.
 */
public final class IndexDriver implements AutoCloseable {
  /** A longer record is not worked on in a batch, whose results wait in memory. */
  private static final int LONGEST_SHARED = 1 << 20;

  private static final int SIFTED_PAGES = 64;

  private final Sources sources;
  private final Pipeline pipeline;

  /** Null unless the filter can rule out whole pages, and the sink can hear of that. */
  private final Sink.@Nullable OfRejected rejections;

  private final Batches<Value> batches;

  /**
   * Prepares a run.
   *
   * @throws UserException if the query is wrong
   */
  public IndexDriver(Query query, Sources sources, QuerySettings settings, Sink sink) {
    this.sources = sources;
    this.pipeline = new Pipeline(query, ContextLines.NONE, sources, settings, sink);
    this.rejections =
        sink instanceof Sink.OfRejected rejected && pipeline.canRuleOutPages() ? rejected : null;
    this.batches = new Batches<>(Worker::new, new Cores());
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
    if (rejections == null
        || records.selection() != null
        || !areSiblings(document, records.records())) {
      return records.share(document, fromRow, batches);
    }
    return records.share(
        document,
        fromRow,
        batches,
        SIFTED_PAGES,
        (worker, own, from, to) -> ((Worker) worker).sift(own, records, from, to, rejections));
  }

  private static boolean areSiblings(Document document, Records records) {
    Value first =
        records.areTopLevel() ? RecordRule.firstValue(Value.at(document, Document.NONE)) : null;
    return records.parent(document) != Document.NONE
        || (first != null && records.stepsInside(first) == null);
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
    private @Nullable PageSieve sieve;

    @Override
    public void add(Value value) {
      InputRecord record = sources.recordOf(value);
      if (value.isInMemory() || value.endsWithin(LONGEST_SHARED)) {
        stages.add(record);
      } else {
        deliveries.add(stages.endBatch());
        InputRecord kept = record.kept();
        deliveries.add(() -> pipeline.add(kept));
      }
    }

    /**
     * Takes the records that start from one row up to another, without reading those that cannot
     * pass.
     */
    void sift(Document document, ShownRecords shown, long from, long to, Sink.OfRejected sink) {
      Records records = shown.records();
      long end = Math.min(to, document.childrenEnd(records.parent(document)));
      long done = from;
      // Until each field has been seen, the records are needed to say which one is misspelled.
      for (long asked = pipeline.hasSeenFields() ? from : end; asked < end; ) {
        PageSieve.Rows pages = sieve().nextRuledOut(document, asked, end);
        long first =
            pages.from() < pages.to() ? records.firstFrom(document, pages.from()) : Document.NONE;
        long last = first == Document.NONE ? first : records.recordAt(document, pages.to() - 1);
        if (first != Document.NONE && first < last) {
          shown.give(this, document, done, first);
          long count =
              document
                  .seek(first, last, Long.MAX_VALUE, DepthRange.values(document.depth(first)))
                  .passed();
          deliveries.add(stages.endBatch());
          deliveries.add(() -> sink.addRejected(first, last, count));
          done = last;
        }
        asked = pages.to();
      }
      shown.give(this, document, done, to);
    }

    private PageSieve sieve() {
      if (sieve == null) {
        sieve = new PageSieve(pipeline.newSieve());
      }
      return sieve;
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
