package jless.query.stage;

/** What a filter has been shown. */
public final class FilterCounts {
  long records;
  long textLines;
  long withLevel;
  long withTime;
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
    inRange += other.inRange;
  }
}
