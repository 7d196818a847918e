package jless.query.stage;

/** What a filter has been shown. */
public final class FilterCounts {
  long records;
  long textLines;
  long withLevel;
  long withTime;
  long textWithTime;

  /** Text lines with a time that cannot be read. */
  long textWithOddTime;

  long inRange;

  public long records() {
    return records;
  }

  public long textLines() {
    return textLines;
  }

  void add(FilterCounts other) {
    records += other.records;
    textLines += other.textLines;
    withLevel += other.withLevel;
    withTime += other.withTime;
    textWithTime += other.textWithTime;
    textWithOddTime += other.textWithOddTime;
    inRange += other.inRange;
  }
}
