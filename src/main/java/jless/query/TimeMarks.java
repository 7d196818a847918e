package jless.query;

import java.util.Arrays;
import jless.records.formats.Level;
import org.jspecify.annotations.Nullable;

/** The times, levels and rows of some records. */
public final class TimeMarks {
  private long[] times = new long[256];
  private long[] rows = new long[256];
  private @Nullable Level[] levels = new Level[256];
  private int size;

  public void add(long time, @Nullable Level level, long row) {
    if (size == times.length) {
      times = Arrays.copyOf(times, 4 * size);
      rows = Arrays.copyOf(rows, 4 * size);
      levels = Arrays.copyOf(levels, 4 * size);
    }
    times[size] = time;
    rows[size] = row;
    levels[size++] = level;
  }

  public int size() {
    return size;
  }

  public long time(int index) {
    return times[index];
  }

  public @Nullable Level level(int index) {
    return levels[index];
  }

  public long row(int index) {
    return rows[index];
  }

  public void clear() {
    size = 0;
  }
}
