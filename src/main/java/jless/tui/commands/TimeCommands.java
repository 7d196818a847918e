package jless.tui.commands;

import static java.util.Objects.requireNonNull;

import jless.base.UserException;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.document.Selection;
import jless.json.RecordBatches;
import jless.json.Records;
import jless.json.Value;
import jless.log.LogRecord;
import jless.log.Recognition;
import jless.log.stream.Timeline;
import jless.log.stream.TimelineChart;
import jless.log.time.TimeBound;
import jless.log.time.TimeRange;
import jless.log.time.Timestamp;
import jless.tui.Session;
import org.jspecify.annotations.Nullable;

/** The commands that choose a log's records by their time, and go to a time. */
final class TimeCommands {
  /** A timeline has up to a bar for each row of the screen, but this many on a small one. */
  private static final int LEAST_BARS = 30;

  /** A record's time and its first row. */
  private record Dated(long time, long row) {
    static final Dated NONE = new Dated(Long.MAX_VALUE, Document.NONE);
  }

  private TimeCommands() {}

  static void addTo(CommandTable table) {
    table.add(
        "since [TIME]",
        "Hide the records before a date and time, a time of day or an age; none, if it is empty",
        c -> setRange(c, c.pane().filterSpec().range().withSince(bound(c))));
    table.add(
        "until [TIME]",
        "Hide the records after such a time; none, if it is empty",
        c -> setRange(c, c.pane().filterSpec().range().withUntil(bound(c))));
    table.onFocus("time TIME", "To the earliest record from that time on", TimeCommands::toTime);
    table.onFocus(
        "timeline",
        "Show the records that pass as bars over time; Enter goes to one",
        TimeCommands::timeline);
  }

  private static @Nullable TimeBound bound(Call call) {
    return call.session().config().settings().time(call.argument());
  }

  private static void setRange(Call call, TimeRange range) {
    call.pane().setFilter(call.pane().filterSpec().withRange(range), Records.OF_INPUT);
  }

  /** What the filter shows, once it has judged every record. */
  private static @Nullable Selection settledSelection(Call call) {
    if (call.pane().isFiltering()) {
      throw new NotIndexedYet();
    }
    return call.view().selection();
  }

  private static void toTime(Call call) {
    String text = call.required("a time such as 10:02");
    TimeBound bound = requireNonNull(bound(call));
    Recognition recognition = call.session().config().recognition();
    Selection selection = settledSelection(call);
    long focus = call.view().focus();
    call.inBackground(
        "Looking for the time",
        document -> {
          long near = firstTime(document, focus, recognition);
          near = near != Timestamp.NONE ? near : firstTime(document, 0, recognition);
          if (near == Timestamp.NONE) {
            throw new UserException("No record has a time that can be read; see timestamp-key");
          }
          return earliest(document, selection, bound.near(near), recognition);
        },
        row -> {
          if (row == Document.NONE) {
            call.session().inform("No record is from " + text + " or later");
          } else {
            call.session().jumpTo(row);
          }
        });
  }

  /** The time of the first record from a row on that has one. It gives a time of day its date. */
  private static long firstTime(Document document, long row, Recognition recognition) {
    LogRecord record = new LogRecord(recognition);
    boolean none =
        Records.OF_INPUT.forEach(
            document, row, value -> !record.skim(value) || record.time() == Timestamp.NONE);
    return none ? Timestamp.NONE : record.time();
  }

  private static long earliest(
      Document document, @Nullable Selection selection, long from, Recognition recognition) {
    Dated[] best = {Dated.NONE};
    new RecordBatches<>(
            () -> new EarliestFinder(new LogRecord(recognition), from),
            found -> {
              best[0] = found.time() < best[0].time() ? found : best[0];
              return best[0].time() > from;
            })
        .run(document, Records.OF_INPUT, selection);
    return best[0].row();
  }

  private static final class EarliestFinder implements RecordBatches.Worker<Dated> {
    private final LogRecord record;
    private final long from;
    private Dated best = Dated.NONE;

    EarliestFinder(LogRecord record, long from) {
      this.record = record;
      this.from = from;
    }

    @Override
    public void add(Value value) {
      long time = record.skim(value) ? record.time() : Timestamp.NONE;
      best = time >= from && time < best.time() ? new Dated(time, value.row()) : best;
    }

    @Override
    public Dated finishBatch() {
      Dated found = best;
      best = Dated.NONE;
      return found;
    }
  }

  private static void timeline(Call call) {
    Session session = call.session();
    Recognition recognition = session.config().recognition();
    Selection selection = settledSelection(call);
    int bars = Math.max(LEAST_BARS, call.view().height());
    call.inBackground(
        "Counting records over time",
        document -> Timeline.of(document, selection, bars, recognition),
        timeline -> {
          TimelineChart chart = new TimelineChart(timeline, session.display().theme());
          if (chart.size() == 0) {
            throw new UserException(String.valueOf(chart.remark()));
          }
          session.openList("timeline: ", new TimelineList(chart, session::jumpTo));
        });
  }
}
