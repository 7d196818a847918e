package jless.tui.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jless.document.Document;
import jless.document.Selection;
import jless.json.Value;
import jless.output.schema.LargestRecords;
import jless.output.schema.Schema;
import jless.output.schema.SchemaSink;
import jless.output.schema.Sizes;
import jless.query.Query;
import jless.records.Records;
import jless.records.ShownRecords;
import jless.tui.Session;
import jless.tui.jobs.Job;
import jless.tui.pane.Pane;
import jless.tui.pane.RecordPass;
import org.jspecify.annotations.Nullable;

/** Measures some records in the background: each of them, or their fields summed over all. */
final class SizeSurvey {
  /** A value that has been read this far is listed before its end is known. */
  private static final long LISTED_UNFINISHED = 1 << 20;

  private static final Sizes NO_FIELDS = new Sizes("", 0, 0, 0, List.of(), false);

  private final Session session;
  private final Pane pane;
  private final RecordPass pass;
  private LargestRecords largest = new LargestRecords();

  /** Its result is the size of the records' container; 0 if they have none. */
  private @Nullable Job<Long> measuring;

  private @Nullable Job<Sizes> summing;

  SizeSurvey(Session session, RecordPass pass) {
    this.session = session;
    this.pane = session.pane();
    this.pass = pass;
  }

  /** A survey of other records of the same document, under the same filter. */
  SizeSurvey of(Records others) {
    ShownRecords shown = new ShownRecords(others, pass.shown().selection());
    return new SizeSurvey(session, new RecordPass(shown, pass.sources(), pass.settings()));
  }

  Records records() {
    return pass.shown().records();
  }

  /** Whether the filter leaves some of the records out. */
  boolean isFiltered() {
    Selection selection = pass.shown().selection();
    return selection != null
        && selection.passed() < selection.judged()
        && records().equals(pane.view().viewed().inUse());
  }

  /** The job that finds the largest, which starts when it is first asked for. */
  Job<Long> measuring() {
    if (measuring == null) {
      LargestRecords sink = new LargestRecords();
      long container = isFiltered() ? Document.NONE : records().parent(pane.view().document());
      largest = sink;
      measuring =
          Job.start(
              session.wake(),
              job -> {
                Document document = job.open(pane.index());
                var _ = pass.run(document, Query.NONE, sink);
                return container == Document.NONE ? 0 : Value.at(document, container).inputSize();
              });
    }
    return measuring;
  }

  /** The job that sums the fields, which starts when it is first asked for. */
  Job<Sizes> summing() {
    if (summing == null) {
      summing = Job.start(session.wake(), this::sum);
    }
    return summing;
  }

  private Sizes sum(Job<Sizes> job) {
    List<Sizes> result = new ArrayList<>();
    SchemaSink sink =
        new SchemaSink(Schema.Options.SIZES, false, (schema, _) -> result.add(schema.sizes()));
    var _ =
        pass.run(
            job.open(pane.index()),
            Query.NONE,
            sink.watchedBy(schema -> job.report(schema::sizes)));
    return result.getFirst();
  }

  /** The fields' sizes so far. */
  Sizes fields() {
    Job<Sizes> job = summing();
    return job.isDone() ? job.result() : Objects.requireNonNullElse(job.partial(), NO_FIELDS);
  }

  /**
   * The largest so far. Once all are known, their total is their container's size, with its keys.
   */
  LargestRecords.Result largest() {
    Job<Long> job = measuring();
    boolean done = job.isDone(); // Asked first, so that the result is then the last.
    LargestRecords.Result found = largest.soFar();
    if (done) {
      return new LargestRecords.Result(
          found.largest(), found.count(), Math.max(found.bytes(), job.result()));
    }
    List<LargestRecords.Sized> all = new ArrayList<>(found.largest());
    LargestRecords.Sized unfinished = unfinished();
    if (unfinished != null && all.stream().noneMatch(each -> each.row() == unfinished.row())) {
      all.add(
          (int) all.stream().filter(each -> each.bytes() >= unfinished.bytes()).count(),
          unfinished);
    }
    long listed = all.stream().mapToLong(LargestRecords.Sized::bytes).sum();
    return new LargestRecords.Result(
        all, Math.max(found.count(), all.size()), Math.max(found.bytes(), listed));
  }

  /** The record that the scan is in, with its size so far; null unless that is large. */
  private LargestRecords.@Nullable Sized unfinished() {
    Document document = pane.view().document();
    long last = document.rows() - 1;
    long record =
        document.isBusy() && !isFiltered() ? records().recordAt(document, last) : Document.NONE;
    boolean isLarge =
        record != Document.NONE && document.bytesBetween(record, last) >= LISTED_UNFINISHED;
    return isLarge ? new LargestRecords.Sized(record, document.bytesBetween(record, last)) : null;
  }

  /** Stops the jobs that are not done. They start afresh when they are next asked for. */
  void stop() {
    if (measuring != null && !measuring.isDone()) {
      measuring.cancel();
      measuring = null;
    }
    if (summing != null && !summing.isDone()) {
      summing.cancel();
      summing = null;
    }
  }
}
