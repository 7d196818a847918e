package jless.records;

import java.util.List;
import jless.json.PathWalker;
import jless.json.Step;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** Visits {@link Records} in order, releasing the containers round them. For one thread. */
public final class RecordWalker {
  private final Records records;
  private final long fromRow;
  private final Step firstStep;
  private final boolean hasOneStep;

  /** Follows the steps after the first. */
  private final PathWalker rest;

  private PathWalker.Visitor visitor = _ -> true;
  private final PathWalker.Visitor atTarget =
      new PathWalker.Visitor() {
        @Override
        public boolean visit(Value target) {
          return visitTarget(target, false);
        }

        @Override
        public boolean visitOnward(Value target) {
          return visitTarget(target, true);
        }
      };
  private int targetDepth;
  private long targets;
  private long lacking;

  RecordWalker(Records records, long fromRow) {
    List<Step> steps = records.steps();
    this.records = records;
    this.fromRow = fromRow;
    this.firstStep = steps.getFirst();
    this.hasOneStep = steps.size() == 1;
    this.rest = walker(steps.subList(1, steps.size()));
  }

  private PathWalker walker(List<Step> steps) {
    return new PathWalker(steps).releasing().from(fromRow);
  }

  /** Visits the records in their container; returns false if the visitor stopped. */
  boolean forEach(Value container, PathWalker.Visitor action) {
    if (firstStep instanceof Step.Each) {
      return forEachFrom(container.release().childFrom(fromRow), action);
    }
    visitor = action;
    return walker(records.steps()).forEach(container, atTarget);
  }

  /** Visits the records of an input from one of its top-level values on, which it moves along. */
  public boolean forEachFrom(@Nullable Value first, PathWalker.Visitor action) {
    visitor = action;
    if (firstStep instanceof Step.Index index) {
      Value named = first == null ? null : first.toSibling(index.index());
      return named == null || rest.forEach(named, atTarget);
    }
    for (Value child = first; child != null; child = child.next()) {
      long before = targets;
      boolean isText = child.kind().isText();
      if (!(isText ? visitText(child) : visitChild(child))) {
        return false;
      }
      if (targets == before && !isText) {
        lacking++;
      }
    }
    return true;
  }

  private boolean visitText(Value line) {
    return hasOneStep ? visitor.visitOnward(line) : visitor.visit(line);
  }

  private boolean visitChild(Value child) {
    return hasOneStep ? visitTarget(child, true) : rest.forEach(child, atTarget);
  }

  private boolean visitTarget(Value target, boolean siblingsFollow) {
    targets++;
    targetDepth = target.depth();
    List<Step> inside = records.stepsInside(target);
    if (inside != null) {
      return walker(inside).forEach(target, visitor);
    }
    return siblingsFollow ? visitor.visitOnward(target) : visitor.visit(target);
  }

  /** The depth of the value that the path last led to, which may be a list of records. */
  public int targetDepth() {
    return targetDepth;
  }

  /** Whether the path has led anywhere. */
  public boolean hasFoundAny() {
    return targets > 0;
  }

  /** In how many top-level values the path has led nowhere. */
  public long lacking() {
    return lacking;
  }
}
