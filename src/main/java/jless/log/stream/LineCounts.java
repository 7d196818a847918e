package jless.log.stream;

/** How many lines there were of each sort, and how many of them all were shown. */
public record LineCounts(long records, long textLines, long shown) {
  static final LineCounts NONE = new LineCounts(0, 0, 0);

  LineCounts plus(LineCounts other) {
    return new LineCounts(
        records + other.records, textLines + other.textLines, shown + other.shown);
  }

  public long filtered() {
    return records + textLines - shown;
  }
}
