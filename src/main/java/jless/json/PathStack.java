package jless.json;

import java.util.ArrayList;
import java.util.List;

/** Writes the paths of the values in one record, reusing what each shares with the one before. */
public final class PathStack {
  /** A container on the way to the last value, and where its step ends in the text. */
  private record Frame(long row, int textEnd) {}

  private final StringBuilder text = new StringBuilder();
  private final List<Frame> frames = new ArrayList<>();
  private int rootDepth;
  private int rootEnd;

  /** Has later paths go through a value, whose own path is given. */
  public void startAt(Value root, JsonPath path) {
    rootDepth = root.depth();
    frames.clear();
    text.setLength(0);
    for (Step step : path.steps()) {
      text.append(JsonPath.write(step, JsonPath.Notation.JQ));
    }
    rootEnd = text.length();
  }

  /** The path from the root to a value, in jq's notation. */
  public String pathOf(Value value) {
    write(value);
    return !text.isEmpty() && text.charAt(0) == '.' ? text.toString() : "." + text;
  }

  private void write(Value value) {
    int depth = value.depth() - rootDepth;
    if (depth > 0 && (depth > frames.size() || frames.get(depth - 1).row() != value.row())) {
      write(value.parent());
      text.append(JsonPath.write(Step.to(value), JsonPath.Notation.JQ));
      frames.add(new Frame(value.row(), text.length()));
    }
    while (frames.size() > depth) {
      frames.removeLast();
    }
    text.setLength(depth == 0 ? rootEnd : frames.getLast().textEnd());
  }
}
