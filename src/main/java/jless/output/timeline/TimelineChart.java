package jless.output.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jless.format.Line;
import jless.format.Numbers;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.format.TimeFormat;
import jless.records.formats.Level;
import org.jspecify.annotations.Nullable;

/**
 * A finished {@link Timeline} as lines: a time, the numbers of records and of errors, and a bar.
 * Errors and warnings have shades of their own, so it reads without colours too.
 */
public final class TimelineChart {
  private static final List<Level> WORST_FIRST = List.of(Level.values()).reversed();

  private final Timeline timeline;
  private final Theme theme;
  private final TimeFormat format;
  private final long longest;
  private final long mostErrors;

  public TimelineChart(Timeline timeline, Theme theme) {
    long width = timeline.widthMillis();
    String clock =
        width < 1000 ? " %T%.3f" : width < 60_000 ? " %T" : width < Timeline.DAY ? " %R" : "";
    this.timeline = timeline;
    this.theme = theme;
    this.format = new TimeFormat("%F" + clock, timeline.zone);
    this.longest = bars().mapToLong(Timeline.Bar::total).max().orElse(1);
    this.mostErrors = bars().mapToLong(TimelineChart::errors).max().orElse(0);
  }

  private Stream<Timeline.Bar> bars() {
    return IntStream.range(0, size()).mapToObj(timeline::bar);
  }

  private static long errors(Timeline.Bar bar) {
    return bar.counts[Level.ERROR.ordinal()] + bar.counts[Level.FATAL.ordinal()];
  }

  public int size() {
    return timeline.size();
  }

  /** The row of the earliest record from a bar's start on. */
  public long rowOf(int index) {
    int filled = index;
    while (timeline.bar(filled).total() == 0) {
      filled++;
    }
    return timeline.bar(filled).row;
  }

  /** When a bar starts, as it is shown. */
  public String timeOf(int index) {
    Out out = Out.inMemory();
    long millis = timeline.startOf(index);
    format.write(Math.floorDiv(millis, 1000), Math.floorMod(millis, 1000) * 1_000_000, true, out);
    return out.toString();
  }

  /** Writes the legend and all the bars, in lines of up to so many cells. */
  public void write(int width, Out out) {
    if (size() > 0) {
      write(legend(new Line(Integer.MAX_VALUE)), out);
    }
    for (int bar = 0; bar < size(); bar++) {
      write(paint(bar, new Line(width), Style.PLAIN), out);
    }
  }

  private static void write(Line line, Out out) {
    for (Line.Span span : line.spans()) {
      out.paint(span.style()).write(span.text().toString());
    }
    out.newline();
  }

  /** What the bars leave out; null if nothing. */
  public @Nullable String remark() {
    if (timeline.untimed() == 0) {
      return size() == 0 ? "there are no records for a timeline" : null;
    }
    return size() == 0
        ? "no record has a time that can be read; --timestamp-key names the field"
        : "the timeline leaves out "
            + Numbers.counted(timeline.untimed(), "record")
            + " with no time";
  }

  /** Adds what the columns and the shades mean. */
  public Line legend(Line line) {
    line.add("Records and errors per " + duration(timeline.widthMillis()) + ":", Style.PLAIN);
    for (Level level : List.of(Level.ERROR, Level.WARN, Level.INFO)) {
      line.add(" " + shade(level), styleOf(level))
          .add(" " + (level == Level.INFO ? "other" : level.label()), Style.PLAIN);
    }
    return line;
  }

  private static String duration(long millis) {
    long[] units = {Timeline.DAY, 3_600_000, 60_000, 1000, 1};
    int unit = 0;
    while (millis < units[unit]) {
      unit++;
    }
    return millis / units[unit] + " " + List.of("d", "h", "min", "s", "ms").get(unit);
  }

  /** Adds a bar's line. {@code mark} is added to the style of its time. */
  public Line paint(int index, Line line, Style mark) {
    Timeline.Bar bar = timeline.bar(index);
    line.add(timeOf(index), theme.style(Role.TIME).plus(mark));
    addNumber(line, bar.total(), longest, Style.PLAIN);
    addNumber(
        line,
        errors(bar),
        mostErrors,
        errors(bar) > 0 ? styleOf(Level.ERROR) : theme.style(Role.PREVIEW));
    line.add(bar.total() > 0 ? "  " : "", Style.PLAIN);
    // Rounding up gives even one error a cell, and may take a cell more for each level.
    int cells = Math.max(1, line.room() - Timeline.NO_LEVEL);
    for (Level level : WORST_FIRST) {
      int own = (int) Math.ceilDiv(bar.counts[level.ordinal()] * cells, longest);
      line.add(shade(level).repeat(own), styleOf(level));
    }
    int rest = (int) Math.ceilDiv(bar.counts[Timeline.NO_LEVEL] * cells, longest);
    return line.add(shade(Level.INFO).repeat(rest), Style.PLAIN);
  }

  /** Returns a line for each level that a bar has, with its count. */
  public List<Line> details(int index, int width) {
    List<Line> lines = new ArrayList<>();
    long[] counts = timeline.bar(index).counts;
    for (Level level : WORST_FIRST) {
      if (counts[level.ordinal()] > 0) {
        Line line = new Line(width).add("%-8s".formatted(level), theme.style(level.role()));
        lines.add(addNumber(line, counts[level.ordinal()], longest, Style.PLAIN));
      }
    }
    if (counts[Timeline.NO_LEVEL] > 0) {
      Line line = new Line(width).add("no level", Style.PLAIN);
      lines.add(addNumber(line, counts[Timeline.NO_LEVEL], longest, Style.PLAIN));
    }
    return lines;
  }

  private static Line addNumber(Line line, long number, long largest, Style style) {
    String text = Numbers.grouped(number);
    return line.add(" ".repeat(2 + Numbers.grouped(largest).length() - text.length()), Style.PLAIN)
        .add(text, style);
  }

  private static String shade(Level level) {
    return level.compareTo(Level.ERROR) >= 0 ? "█" : level == Level.WARN ? "▒" : "░";
  }

  /** Fatal's own style has a background, which a full block would cover. */
  private Style styleOf(Level level) {
    return theme.style(level == Level.FATAL ? Role.ERROR : level.role());
  }
}
