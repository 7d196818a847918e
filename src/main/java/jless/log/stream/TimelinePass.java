package jless.log.stream;

import java.util.function.Consumer;
import jless.format.Line;
import jless.format.Out;
import jless.format.Style;
import jless.json.RecordBatches;
import jless.json.Value;
import jless.json.ValueStream;
import jless.log.LogOptions;
import jless.log.RecordFilter;

/** Counts the chosen records of a log by their time, on all cores, and prints the bars. */
public final class TimelinePass extends LogPass {
  private static final int MOST_BARS = 50;

  private record Batch(Timeline.Marks marks, LineCounts counts, RecordFilter.Findings findings) {}

  private final Timeline timeline;
  private final int width;
  private final RecordBatches<Batch> batches = new RecordBatches<>(Worker::new, this::add);
  private LineCounts counts = LineCounts.NONE;
  private RecordFilter.Findings findings = RecordFilter.Findings.NONE;

  /** Its lines take up to {@code width} cells. */
  public TimelinePass(
      LogOptions options, Criteria criteria, int width, Out out, Consumer<String> say) {
    super(options, criteria, out, say);
    this.timeline = new Timeline(MOST_BARS, options.recognition().zone());
    this.width = width;
  }

  @Override
  public boolean read(ValueStream values) {
    return batches.run(values, this::forEachLine);
  }

  private boolean add(Batch batch) {
    timeline.add(batch.marks());
    counts = counts.plus(batch.counts());
    findings = findings.plus(batch.findings());
    return true;
  }

  @Override
  public void finish() {
    TimelineChart chart = new TimelineChart(timeline, options.looks().theme());
    if (chart.size() > 0) {
      write(chart.legend(new Line(Integer.MAX_VALUE)));
    }
    for (int bar = 0; bar < chart.size(); bar++) {
      write(chart.paint(bar, new Line(width), Style.PLAIN));
    }
    if (chart.remark() != null) {
      options.recognition().notices().add("no time", chart.remark());
    }
    super.finish();
  }

  private void write(Line line) {
    for (Line.Span span : line.spans()) {
      out.paint(span.style()).write(span.text().toString());
    }
    out.newline();
  }

  @Override
  Timeline timeline() {
    return timeline;
  }

  @Override
  LineCounts scanned() {
    return counts;
  }

  @Override
  RecordFilter.Findings findings() {
    // The chart itself tells of the records that have no time.
    return new RecordFilter.Findings(findings.records(), findings.withLevel(), findings.records());
  }

  private final class Worker implements RecordBatches.Worker<Batch> {
    private final LineChooser own = new LineChooser(options, criteria);
    private Timeline.Marks marks = new Timeline.Marks();
    private long records;
    private long textLines;

    @Override
    public void add(Value line) {
      if (!own.isRecord(line)) {
        textLines++;
        return;
      }
      records++;
      // A record with no time is in no bar, so it does not go with the line before it.
      own.filter.forgetTime();
      if (own.choose(line, true) == LineChooser.Choice.CHOSEN) {
        marks.add(own.filter.understood(line), line.row());
      }
    }

    @Override
    public Batch finishBatch() {
      Batch batch =
          new Batch(marks, new LineCounts(records, textLines, marks.size()), own.filter.findings());
      own.filter.restart();
      marks = new Timeline.Marks();
      records = 0;
      textLines = 0;
      return batch;
    }
  }
}
