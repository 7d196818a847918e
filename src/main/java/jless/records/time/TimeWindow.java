package jless.records.time;

import java.time.LocalDate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A {@link TimeRange} on one log. A time of day is taken on the date of the first time that the
 * window is shown. Threads may share it, once it has been shown that one.
 */
public final class TimeWindow {
  /** The range, and the dates that it assumes, in nanoseconds since the epoch. */
  private record Span(long from, long to, long datesFrom, long datesTo, String doubt) {}

  private final TimeRange range;
  private final Consumer<String> doubts;
  private volatile @Nullable Span span;
  private volatile boolean doubted;

  /** {@code doubts} hears, once, if the range may not be what the user meant. */
  public TimeWindow(TimeRange range, Consumer<String> doubts) {
    this.range = range;
    this.doubts = doubts;
  }

  public boolean isAll() {
    return range.isAll();
  }

  /** Whether it has been shown a time. */
  public boolean isDated() {
    return span != null;
  }

  public boolean contains(long time) {
    Span known = span;
    if (known == null) {
      known = spanOn(time);
      span = known;
    }
    if ((time < known.datesFrom() || time >= known.datesTo()) && !doubted) {
      doubted = true;
      doubts.accept(known.doubt());
    }
    return time >= known.from() && time <= known.to();
  }

  private Span spanOn(long first) {
    TimeBound since = range.since();
    TimeBound until = range.until();
    long from = since == null ? Long.MIN_VALUE : since.near(first);
    // The end of a range is the first such time of day from its start on, as in 23:55 to 00:05.
    long to = until == null ? Long.MAX_VALUE : until.near(since == null ? first : from);
    if (until != null && to < from) {
      to = until.on(until.dateOf(from).plusDays(1));
    }
    if (to < from) {
      return new Span(from, to, 0, 0, "nothing lies " + range + ", as that ends before it starts");
    }
    TimeBound undated = since != null ? since : until;
    if (undated == null || !undated.needsDate()) {
      return new Span(from, to, Long.MIN_VALUE, Long.MAX_VALUE, "");
    }
    LocalDate date = undated.dateOf(first);
    return new Span(
        from,
        to,
        undated.startOf(date),
        undated.startOf((until == null ? date : until.dateOf(to)).plusDays(1)),
        "taking %s on %s, the date of the first record; the log has other dates too"
            .formatted(undated, date));
  }
}
