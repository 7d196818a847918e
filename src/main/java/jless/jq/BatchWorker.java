package jless.jq;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import jless.base.Batches;
import jless.document.Document;
import jless.format.Out;
import jless.format.OutputException;
import jless.jq.value.InputValues;
import jless.jq.value.JqValue;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program on batches of records. What comes of a batch is a list of things for the run's own
 * thread to do in order: write these bytes, report that error.
 *
 * <p>A record may have any number of results. If a batch's outgrow its buffer, or the stack or the
 * heap gives out, the rest of the batch is left to the run's own thread, which writes as it goes.
 * Working on a record twice does no harm, as a program with side effects never comes here.
 */
final class BatchWorker implements Batches.Worker<Value> {
  /** What the values in the batches are. */
  enum Given {
    /** The program starts afresh on each. */
    RECORDS,
    /** Each has been through as many of the program's leading steps as it lies deep. */
    PARTS
  }

  private static final int MOST_BYTES = 2 << 20;

  private final Program program;
  private final Results results;
  private final Given given;
  private final @Nullable Document document;
  private final Thread owner;
  private final Out buffer;
  private List<Runnable> deliveries = new ArrayList<>();
  private Consumer<JqValue> writer;
  private final ObjIntConsumer<Value> runner = this::run;
  private boolean overflowed;

  // What the buffer holds that is not among the deliveries yet.
  private int from;
  private long count;
  private boolean lastIsTrue;

  /** The {@code document} is the {@code owner}'s, and is null over a stream. */
  BatchWorker(
      Program program, Results results, Given given, @Nullable Document document, Thread owner) {
    this.program = program;
    this.results = results;
    this.given = given;
    this.document = document;
    this.owner = owner;
    this.buffer =
        new Out(null, results.output.out().isGuarded(), results.output.out().isColored())
            .limitedTo(MOST_BYTES);
    this.writer = results.output.writer(buffer);
  }

  @Override
  public void add(Value record) {
    program.forEachSound(record, given == Given.PARTS ? record.depth() : 0, runner);
  }

  private void run(Value record, int stage) {
    if (Thread.currentThread().equals(owner)) {
      results.run(record, stage); // The owner works only when all earlier batches are delivered.
    } else if (overflowed || !runInBuffer(stage, record)) {
      overflowed = true;
      long row = record.row();
      Value detached = document == null ? record.detach() : null;
      deliveries.add(
          () ->
              results.run(
                  detached != null ? detached : Value.at(requireNonNull(document), row), stage));
    }
  }

  /**
   * Returns false, and leaves nothing of the record among the deliveries, if it cannot be done
   * here.
   */
  private boolean runInBuffer(int stage, Value record) {
    int delivered = deliveries.size();
    int start = from;
    int end = buffer.size();
    long countBefore = count;
    boolean trueBefore = lastIsTrue;
    try {
      results.watchdog.check();
      program.run(
          stage,
          InputValues.of(record, results.watchdog),
          this::write,
          (message, element) -> {
            String place = Results.place(stage, record.index(), element);
            deliverUpTo(buffer.size());
            deliveries.add(() -> results.fail(place + message));
          });
      return true;
    } catch (OutputException | StackOverflowError | OutOfMemoryError _) {
      deliveries.subList(delivered, deliveries.size()).clear();
      from = start;
      count = countBefore;
      lastIsTrue = trueBefore;
      deliverUpTo(end);
      writer = results.output.writer(buffer); // The old one is in the middle of a value.
      return false;
    }
  }

  private void write(JqValue result) {
    writer.accept(result);
    count++;
    lastIsTrue = result.isTrue();
  }

  private void deliverUpTo(int end) {
    if (count > 0) {
      byte[] bytes = Arrays.copyOfRange(buffer.array(), from, end);
      long written = count;
      boolean endsTrue = lastIsTrue;
      deliveries.add(
          () -> {
            results.output.out().write(bytes);
            results.counted(written, endsTrue);
          });
    }
    from = end;
    count = 0;
  }

  @Override
  public BooleanSupplier endBatch() {
    deliverUpTo(buffer.size());
    List<Runnable> finished = deliveries;
    deliveries = new ArrayList<>();
    buffer.clear();
    from = 0;
    overflowed = false;
    return () -> {
      finished.forEach(Runnable::run);
      return true;
    };
  }
}
