package jless.tui.commands;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import jless.format.Line;
import jless.format.Style;
import jless.output.timeline.TimelineChart;
import jless.tui.list.ListSource;

/** A timeline's bars as a list. What is typed narrows it to the times that hold that text. */
final class TimelineList implements ListSource {
  private final TimelineChart chart;
  private final LongConsumer jump;
  private int[] shown = {};

  /** {@code jump} is given the row of the earliest record from the chosen time on. */
  TimelineList(TimelineChart chart, LongConsumer jump) {
    this.chart = chart;
    this.jump = jump;
  }

  @Override
  public void refresh(String query) {
    shown =
        IntStream.range(0, chart.size()).filter(bar -> chart.timeOf(bar).contains(query)).toArray();
  }

  @Override
  public boolean takesLetters() {
    return false;
  }

  @Override
  public int size() {
    return shown.length;
  }

  @Override
  public boolean isCurrent() {
    return true;
  }

  @Override
  public boolean isBusy() {
    return false;
  }

  @Override
  public void paint(int item, Line line, Style style) {
    chart.paint(shown[item], line, style);
  }

  @Override
  public List<Line> preview(int item, int width, int height) {
    return chart.details(shown[item], width).stream().limit(height).toList();
  }

  @Override
  public String status() {
    String legend = chart.legend(new Line(Integer.MAX_VALUE)).toString();
    return chart.remark() == null ? legend : legend + "; " + chart.remark();
  }

  @Override
  public void choose(int item) {
    jump.accept(chart.rowOf(shown[item]));
  }

  @Override
  public void close() {}
}
