package jless.log.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import jless.format.Out;
import jless.json.PathWalker;
import jless.json.Value;
import jless.json.ValueStream;
import jless.log.LogOptions;
import jless.log.LogRecord;
import jless.log.Notices;
import jless.log.RecordFilter;
import jless.log.time.TimeWindow;
import jless.log.time.Timestamp;
import jless.source.Store;
import jless.source.convert.Logfmt;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code jless log} over its inputs: what printing lines and printing a timeline share.
 */
public abstract sealed class LogPass permits PrintPass, TimelinePass {
  /** Input is taken for logfmt if one of its first so many lines is. */
  private static final int HINTING_LINES = 20;

  final LogOptions options;
  final Criteria criteria;
  final Out out;

  /** For the calling thread. */
  final LineChooser chooser;

  private final Consumer<String> say;
  private final LogRecord scout;
  private final List<AtomicReference<LineCounts>> sieved = new ArrayList<>();
  private int hintingLines;

  /** {@code out} must be guarded. {@code say} tells the user something. */
  LogPass(LogOptions options, Criteria criteria, Out out, Consumer<String> say) {
    this.options = options;
    this.criteria = criteria;
    this.out = out;
    this.say = say;
    this.chooser = new LineChooser(options, criteria);
    this.scout = new LogRecord(options.recognition());
  }

  /** Goes through an input; returns false once as many lines as were wanted have been shown. */
  public abstract boolean read(ValueStream values);

  /** Writes what is still to be written after the last input. */
  public void finish() {
    report(true);
  }

  /** Starts a sieve for the store that is to be read next; null if it would be of no use. */
  public final @Nullable LineSieve sieve(Store store) {
    LineSieve sieve = LineSieve.of(store, criteria, options.recognition(), timeline());
    if (sieve != null) {
      sieved.add(sieve.counts);
    }
    return sieve;
  }

  /** The timeline that the records go into, if they do. */
  @Nullable Timeline timeline() {
    return null;
  }

  public final LineCounts counts() {
    return sieved.stream().map(AtomicReference::get).reduce(scanned(), LineCounts::plus);
  }

  /** The lines that have reached {@link #read}. */
  abstract LineCounts scanned();

  /** Whether the jq program has failed on some record. */
  public final boolean hasFailures() {
    return options.recognition().notices().hasFailures();
  }

  abstract RecordFilter.Findings findings();

  /** To be called when the input has paused, as it may never end. */
  public final void paused() {
    report(false);
  }

  /** Tells the user what the records so far have lacked, and any other notices. */
  private void report(boolean sawAll) {
    chooser.filter.report(findings(), sawAll);
    tellNotices();
  }

  final void tellNotices() {
    Notices notices = options.recognition().notices();
    for (String notice = notices.take(); notice != null; notice = notices.take()) {
      say.accept(notice);
    }
  }

  /** Visits an input's lines, after looking at those of which the first in order matters. */
  final boolean forEachLine(Value input, PathWalker.Visitor visitor) {
    hintingLines = HINTING_LINES;
    TimeWindow window = criteria.window();
    return WholeLines.forEach(
        input,
        line -> {
          if (hintingLines > 0) {
            hint(line);
          }
          if (!window.isAll() && !window.isDated()) {
            var _ = scout.skim(line);
            var _ = scout.time() != Timestamp.NONE && window.contains(scout.time());
          }
          return visitor.visit(line);
        });
  }

  private void hint(Value line) {
    hintingLines = line.kind().isObject() ? 0 : hintingLines - 1;
    if (line.kind().isText() && Logfmt.looksLike(line.bytes(), line.start(), line.end())) {
      options.recognition().notices().add(Logfmt.HINT, Logfmt.HINT);
    }
  }
}
