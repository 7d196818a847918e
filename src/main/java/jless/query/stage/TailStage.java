package jless.query.stage;

import jless.query.Sink;
import jless.records.InputRecord;
import jless.records.Sources;

/**
 * Holds back all but the last so many records, each with the text lines after it. Text before the
 * first record is kept, up to as many lines, only if the records are too few.
 */
final class TailStage implements Sink, AutoCloseable {
  private final long limit;
  private final boolean countsChosenText;
  private final Sink next;
  private final LastRecords leadingText;
  private final LastRecords records;
  private boolean released;

  /** With {@code countsChosenText}, a text line that the filter has chosen counts as a record. */
  TailStage(long limit, boolean countsChosenText, Sources sources, Sink next) {
    this.countsChosenText = countsChosenText;
    RecordCodec codec = new RecordCodec(sources);
    this.limit = limit;
    this.next = next;
    this.leadingText = new LastRecords(limit, codec);
    this.records = new LastRecords(limit, codec);
  }

  @Override
  public boolean add(InputRecord record) {
    if (released) {
      return next.add(record);
    }
    if (limit == 0) {
      return true;
    }
    boolean counts =
        !record.isText() || (countsChosenText && record.verdict() == InputRecord.Verdict.CHOSEN);
    if (!counts && records.size() == 0) {
      leadingText.add(record, true);
    } else {
      records.add(record, counts);
    }
    return true;
  }

  boolean isHolding() {
    return !released;
  }

  /** Passes on what it has kept, and from now on all that comes. Returns whether more is wanted. */
  boolean release() {
    if (released) {
      return true;
    }
    released = true;
    return (records.size() == limit || leadingText.replay(next)) && records.replay(next);
  }

  @Override
  public void close() {
    leadingText.close();
    records.close();
  }
}
