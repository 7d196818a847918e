package jless.query.driver;

import java.util.function.Supplier;
import jless.base.Batches;
import jless.json.Parts;
import jless.json.PathWalker;
import jless.json.Siblings;
import jless.json.Sieve;
import jless.json.Value;
import jless.json.ValueStream;
import jless.query.stage.Pipeline;
import jless.records.InputRecord;
import jless.records.Records;

/**
 * Gives a pipeline the records of one stream, by the quickest way that is sure to give the same
 * result.
 */
final class Feeder implements PathWalker.Visitor {
  private final ValueStream stream;
  private final RecordReader reader;
  private final Pipeline pipeline;
  private final Batches<InputRecord> batches;
  private final Runnable tellNotices;
  private final boolean parallel;
  private final boolean needsNumbers;
  private boolean maySift;
  private boolean projected;

  Feeder(
      ValueStream stream,
      RecordReader reader,
      Pipeline pipeline,
      Batches<InputRecord> batches,
      Runnable tellNotices) {
    this.stream = stream;
    this.reader = reader;
    this.pipeline = pipeline;
    this.batches = batches;
    this.tellNotices = tellNotices;
    this.parallel = pipeline.isParallel();
    this.needsNumbers = pipeline.needsNumbers();
    this.maySift = !needsNumbers;
  }

  /** Reads the stream, and returns false if the pipeline stopped that. */
  boolean run() {
    return stream.share(batches, () -> reader.read(stream.input(), this));
  }

  @Override
  public boolean visit(Value value) {
    return feed(value, false);
  }

  /** Among siblings that go together, the records in a list would get no numbers. */
  @Override
  public boolean visitOnward(Value value) {
    return feed(value, !needsNumbers || reader.records().lists() == Records.Lists.NONE);
  }

  private boolean feed(Value value, boolean withSiblings) {
    if (value.depth() == 0 && !value.kind().isText() && reader.records().areTopLevel()) {
      narrowScan();
    }
    if (!parallel) {
      return pipeline.mayWant(value) ? add(reader.record(value)) : skip();
    }
    Siblings values = withSiblings ? Siblings.from(value) : Siblings.alone(value);
    if (values == null) {
      return batches.drain() && addLong(reader.record(value));
    }
    tellNotices.run();
    return batches.add(reader.records(values), values.pageOffset(), values.core());
  }

  /**
   * Has the scan leave out the members that nothing reads, and as soon as the pipeline has a sieve,
   * the records that fail it.
   */
  private void narrowScan() {
    if (!projected) {
      projected = true;
      stream.scan().project(pipeline.projection());
    }
    Supplier<Sieve> sieves = maySift ? pipeline.sieves() : null;
    if (sieves != null) {
      maySift = false;
      reader.loseCount();
      stream.scan().sift(sieves);
    }
  }

  private boolean skip() {
    reader.skip();
    return true;
  }

  private boolean addLong(InputRecord record) {
    Parts parts = record.value().isContainer() ? pipeline.partsOf(record) : null;
    return parts == null ? add(record) : stream.split(record.value(), parts);
  }

  private boolean add(InputRecord record) {
    boolean wanted = pipeline.add(record);
    tellNotices.run();
    return wanted;
  }
}
