package jless.json;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows a path from one value after another. For one thread. */
public final class PathWalker {
  /** Is shown values, and returns whether to go on. It must not move them. */
  public interface Visitor {
    boolean visit(Value value);
  }

  private final Step[] steps;
  private boolean releases;
  private long fromRow;
  private @Nullable Value found;

  private final Visitor keepFirst =
      value -> {
        found = value;
        return false;
      };

  public PathWalker(List<Step> steps) {
    this.steps = steps.toArray(new Step[0]);
  }

  /** Has it {@link Value#release} the containers on its way. */
  public PathWalker releasing() {
    releases = true;
    return this;
  }

  /** Has wildcards pass over the values of a document that end before a row. */
  PathWalker from(long row) {
    fromRow = row;
    return this;
  }

  /** The first value that the path leads to, or null. */
  public @Nullable Value first(Value start) {
    return forEach(start, keepFirst) ? null : found;
  }

  /** Visits every value that the path leads to; returns false if the visitor stopped the walk. */
  public boolean forEach(Value start, Visitor visitor) {
    return walk(start, 0, visitor);
  }

  private boolean walk(Value value, int done, Visitor visitor) {
    if (done == steps.length) {
      return visitor.visit(value);
    }
    Step step = steps[done].in(value.kind());
    Value container = releases ? value.release() : value;
    Value child =
        step instanceof Step.Key key
            ? container.member(key.utf8)
            : step instanceof Step.Index index
                ? container.element(index.index())
                : container.childFrom(fromRow);
    for (; child != null; child = step instanceof Step.Each ? child.next() : null) {
      if (!walk(child, done + 1, visitor)) {
        return false;
      }
    }
    return true;
  }
}
