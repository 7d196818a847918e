package jless.tui.commands;

import static java.util.Objects.requireNonNull;

import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.base.UserException;
import jless.document.Document;
import jless.output.timeline.Timeline;
import jless.output.timeline.TimelineChart;
import jless.query.Filter;
import jless.query.Query;
import jless.query.Sink;
import jless.records.InputRecord;
import jless.records.Records;
import jless.records.Sources;
import jless.records.time.TimeBound;
import jless.records.time.TimeRange;
import jless.records.time.Timestamp;
import jless.tui.Session;
import jless.tui.pane.RecordPass;
import org.jspecify.annotations.Nullable;

/** The commands that choose a log's records by their time, and go to a time. */
final class TimeCommands {
  /** A timeline has up to a bar for each row of the screen, but this many on a small one. */
  private static final int LEAST_BARS = 30;

  private TimeCommands() {}

  static void addTo(CommandTable table) {
    table.add(
        "since [TIME]",
        "Hide the records before a date and time, a time of day or an age; none, if it is empty",
        c -> setBound(c, TimeRange::withSince));
    table.add(
        "until [TIME]",
        "Hide the records after such a time; none, if it is empty",
        c -> setBound(c, TimeRange::withUntil));
    table.onFocus("time TIME", "To the earliest record from that time on", TimeCommands::toTime);
    table.onFocus(
        "timeline",
        "Show the records that pass as bars over time; Enter goes to one",
        TimeCommands::timeline);
  }

  private static @Nullable TimeBound bound(Call call) {
    return call.session().config().settings().time(call.argument());
  }

  /**
   * A time of day is on the focused record's date. The range itself would take the date of the
   * first.
   */
  private static void setBound(
      Call call, BiFunction<TimeRange, @Nullable TimeBound, TimeRange> change) {
    TimeBound bound = bound(call);
    if (bound == null || !bound.needsDate() || call.diff() != null) {
      applyBound(call, change, bound);
      return;
    }
    Records records = call.records();
    Sources sources = call.view().viewed().sources();
    long focus = Math.max(0, call.view().focus());
    call.inBackground(
        "Looking for the date",
        document -> {
          long near = firstTime(document, focus, records, sources);
          boolean isOtherDate =
              near != Timestamp.NONE
                  && bound.near(near) != bound.near(firstTime(document, 0, records, sources));
          return isOtherDate ? bound.datedBy(near) : bound;
        },
        dated -> applyBound(call, change, dated));
  }

  private static void applyBound(
      Call call,
      BiFunction<TimeRange, @Nullable TimeBound, TimeRange> change,
      @Nullable TimeBound bound) {
    Filter filter = call.filter();
    call.setFilter(filter.withRange(change.apply(filter.range(), bound)));
  }

  private static void toTime(Call call) {
    String text = call.required("a time such as 10:02");
    TimeBound bound = requireNonNull(bound(call));
    RecordPass pass = call.passing();
    long focus = call.view().focus();
    call.inBackground(
        "Looking for the time",
        document -> {
          long near = firstTime(document, focus, pass.shown().records(), pass.sources());
          if (near == Timestamp.NONE) {
            near = firstTime(document, 0, pass.shown().records(), pass.sources());
          }
          if (near == Timestamp.NONE) {
            throw new UserException("No record has a time that can be read; see timestamp-key");
          }
          Earliest earliest = new Earliest(bound.near(near));
          var _ = pass.run(document, Query.NONE, earliest);
          return earliest.row;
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
  private static long firstTime(Document document, long row, Records records, Sources sources) {
    long[] time = {Timestamp.NONE};
    records.forEach(
        document,
        row,
        value -> {
          time[0] = value.kind().isText() ? Timestamp.NONE : sources.understand(value).time();
          return time[0] == Timestamp.NONE;
        });
    return time[0];
  }

  /** Finds the first of the records that have the earliest time from some time on. */
  private static final class Earliest implements Sink {
    private final long from;
    private long time = Long.MAX_VALUE;
    private long row = Document.NONE;

    Earliest(long from) {
      this.from = from;
    }

    @Override
    public boolean add(InputRecord record) {
      return offer(record.log().time(), record.value().row());
    }

    /** Returns whether an earlier one could yet come. */
    private boolean offer(long otherTime, long otherRow) {
      if (otherTime >= from && otherTime < time) {
        time = otherTime;
        row = otherRow;
      }
      return time > from;
    }

    @Override
    public Batches.Worker<InputRecord> newWorker() {
      return new Batches.Worker<>() {
        private Earliest inBatch = new Earliest(from);

        @Override
        public void add(InputRecord record) {
          var _ = inBatch.add(record);
        }

        @Override
        public BooleanSupplier endBatch() {
          Earliest found = inBatch;
          inBatch = new Earliest(from);
          return () -> offer(found.time, found.row);
        }
      };
    }
  }

  private static void timeline(Call call) {
    Session session = call.session();
    RecordPass pass = call.passing();
    int bars = Math.max(LEAST_BARS, call.view().height());
    call.inBackground(
        "Counting records over time",
        document -> {
          Timeline timeline = new Timeline(bars, pass.sources().recognition().zone());
          var _ = pass.run(document, Query.NONE, timeline);
          return timeline;
        },
        timeline -> {
          TimelineChart chart = new TimelineChart(timeline, session.display().theme());
          if (chart.size() == 0) {
            throw new UserException(String.valueOf(chart.remark()));
          }
          session.openList("timeline: ", new TimelineList(chart, session::jumpTo));
        });
  }
}
