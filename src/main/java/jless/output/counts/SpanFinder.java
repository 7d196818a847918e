package jless.output.counts;

import java.time.Instant;
import jless.format.TimeFormat;
import jless.records.time.TimeSpans;
import jless.records.time.Timestamp;
import org.jspecify.annotations.Nullable;

/** Finds the spans that times are in. That is slow, so it remembers recent ones. For one thread. */
final class SpanFinder {
  private static final int REMEMBERED = 1 << 14;

  /** The times from {@code start} up to {@code end}, in nanoseconds since the epoch. */
  private record Span(long start, long end, CountedValue name) {}

  private final TimeSpans spans;
  private final long length;
  private final TimeFormat names;

  /**
   * Each is at the place of its last time. A time's span is at its own place, or else at the next.
   */
  private final @Nullable Span[] recent = new Span[REMEMBERED];

  SpanFinder(Grouping.BySpan grouping) {
    this.spans = grouping.spans();
    this.length = spans.length().toNanos();
    this.names = grouping.newNames();
  }

  CountedValue spanOf(long time) {
    int place = placeOf(time);
    for (int near = place; near <= place + 1; near++) {
      Span known = recent[near % REMEMBERED];
      if (known != null && time >= known.start() && time < known.end()) {
        return known.name();
      }
    }
    Instant start = spans.startOf(Instant.ofEpochSecond(0, time));
    long from = Timestamp.nanosOf(start);
    long to = Timestamp.nanosOf(spans.after(start));
    Span span = new Span(from, to, CountedValue.ofSpan(start, names.format(from)));
    recent[placeOf(to - 1)] = span;
    return span.name();
  }

  private int placeOf(long time) {
    return Math.floorMod(Math.floorDiv(time, length), REMEMBERED);
  }
}
