package jless.query.stage;

import java.util.ArrayDeque;
import java.util.Deque;
import jless.query.ContextLines;
import jless.query.Sink;
import jless.records.InputRecord;

/** Passes on the first so many chosen records, each with its context, and then stops the run. */
final class TakeStage implements Sink {
  private final long limit;
  private final ContextLines context;
  private final boolean countsLines;
  private final Sink next;
  private final Deque<InputRecord> before = new ArrayDeque<>();
  private long taken;
  private long lastTaken = -1;
  private int owedAfter;
  private boolean passedAny;
  private boolean skippedAny;

  /** With {@code countsLines}, a text line counts too, and all of a line's results count as one. */
  TakeStage(long limit, ContextLines context, boolean countsLines, Sink next) {
    this.limit = limit;
    this.context = context;
    this.countsLines = countsLines;
    this.next = next;
  }

  @Override
  public boolean add(InputRecord record) {
    InputRecord.Verdict verdict = record.verdict();
    boolean sameLine = countsLines && record.sequence() == lastTaken;
    boolean wanted = true;
    if (verdict == InputRecord.Verdict.CHOSEN && (taken < limit || sameLine)) {
      if (!sameLine && (countsLines || !record.isText())) {
        taken++;
        lastTaken = record.sequence();
      }
      while (!before.isEmpty()) {
        wanted &= pass(before.remove());
      }
      wanted &= pass(record);
      owedAfter = context.after();
    } else if (verdict == InputRecord.Verdict.UNJUDGED && context.isNone()) {
      wanted = taken == limit || pass(record);
    } else if (verdict != InputRecord.Verdict.OUT_OF_RANGE) {
      wanted = addContext(record);
    }
    return wanted && (taken < limit || owedAfter > 0);
  }

  private boolean addContext(InputRecord record) {
    if (owedAfter > 0) {
      owedAfter--;
      return pass(record);
    }
    if (context.before() > 0) {
      before.add(record.withValue(record.value().detach(), record.sequence()));
    }
    if (context.before() == 0 || before.size() > context.before()) {
      before.poll();
      skippedAny = true;
    }
    return true;
  }

  private boolean pass(InputRecord record) {
    if (skippedAny && passedAny && !context.isNone()) {
      next.gap();
    }
    skippedAny = false;
    passedAny = true;
    return next.add(record);
  }
}
