package jless.log.stream;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import jless.base.Threads;
import jless.format.Out;
import jless.json.RecordBatches;
import jless.json.Value;
import jless.json.ValueStream;
import jless.log.LogOptions;
import jless.log.RecordFilter;
import org.jspecify.annotations.Nullable;

/**
 * Prints the lines of a log: on all cores, unless a line's fate or look depends on earlier ones.
 */
public final class PrintPass extends LogPass {
  /**
   * The output for a batch of lines. Those before its first time go with the batch before, so they
   * are dropped if that ended outside the range.
   */
  private record Batch(
      Out text,
      LineCounts counts,
      RecordFilter.Findings findings,
      int untimedBytes,
      long untimedShown,
      boolean hasTime,
      boolean endsInRange) {}

  /** A buffer that has grown beyond this for some huge record is not kept. */
  private static final int LARGEST_SPARE = 2 << 20;

  private final int lineGap;

  /** Null if the work is done on all cores. */
  private final @Nullable LogPrinter inOrder;

  private final Queue<Out> spare = new ConcurrentLinkedQueue<>();
  private final RecordBatches<Batch> batches = new RecordBatches<>(Worker::new, this::write);
  private LineCounts counts = LineCounts.NONE;
  private RecordFilter.Findings findings = RecordFilter.Findings.NONE;
  private boolean inRange = true;

  /** {@code lineGap} blank lines follow each record. */
  public PrintPass(
      LogOptions options, Criteria criteria, int lineGap, Out out, Consumer<String> say) {
    super(options, criteria, out, say);
    boolean dependent =
        criteria.hasContext()
            || criteria.take() != Long.MAX_VALUE
            || options.fields().elide()
            || options.times().relative();
    boolean printsAll =
        criteria.level() == null
            && criteria.where().isEmpty()
            && criteria.grep() == null
            && criteria.window().isAll();
    // On two cores the scan keeps one busy, and a second renderer costs more than it gives.
    boolean oneRenderer = dependent || (printsAll && Threads.WORKERS <= 2);
    this.lineGap = lineGap;
    this.inOrder = oneRenderer ? new LogPrinter(options, criteria, lineGap) : null;
  }

  @Override
  public boolean read(ValueStream values) {
    LogPrinter printer = inOrder;
    if (printer == null) {
      inRange = true;
      return batches.run(values, this::forEachLine);
    }
    findings = findings();
    printer.chooser.filter.restart();
    return printer.wantsMore()
        && forEachLine(
            values.input(),
            line -> {
              printer.add(line, out);
              tellNotices();
              return printer.wantsMore();
            });
  }

  @Override
  LineCounts scanned() {
    counts = inOrder == null ? counts : counts.plus(inOrder.takeCounts());
    return counts;
  }

  @Override
  RecordFilter.Findings findings() {
    return inOrder == null ? findings : findings.plus(inOrder.chooser.filter.findings());
  }

  private boolean write(Batch batch) {
    tellNotices();
    Out text = batch.text();
    out.write(text.array(), inRange ? 0 : batch.untimedBytes(), text.size());
    counts =
        counts.plus(batch.counts()).plus(new LineCounts(0, 0, inRange ? 0 : -batch.untimedShown()));
    findings = findings.plus(batch.findings());
    inRange = batch.hasTime() ? batch.endsInRange() : inRange;
    if (text.array().length <= LARGEST_SPARE) {
      spare.add(text.clear());
    }
    return true;
  }

  private final class Worker implements RecordBatches.Worker<Batch> {
    private final LogPrinter printer = new LogPrinter(options, criteria, lineGap);
    private final RecordFilter filter = printer.chooser.filter;
    private Out text = emptyText();
    private int untimedBytes;
    private long untimedShown;

    private Out emptyText() {
      Out used = spare.poll();
      return used != null ? used : new Out(null, true, out.isColored());
    }

    @Override
    public void add(Value line) {
      printer.add(line, text);
      if (!filter.hasTime()) {
        untimedBytes = text.size();
        untimedShown = printer.shown();
      }
    }

    @Override
    public Batch finishBatch() {
      Batch batch =
          new Batch(
              text,
              printer.takeCounts(),
              filter.findings(),
              untimedBytes,
              untimedShown,
              filter.hasTime(),
              filter.isInRange());
      filter.restart();
      text = emptyText();
      untimedBytes = 0;
      untimedShown = 0;
      return batch;
    }
  }
}
