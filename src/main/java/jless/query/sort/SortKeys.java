package jless.query.sort;

import jless.format.Out;
import jless.json.Value;
import jless.query.Sort;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.records.formats.Level;
import jless.records.time.Timestamp;
import org.jspecify.annotations.Nullable;

/** Writes the bytes by which records are sorted. For one thread. */
public final class SortKeys {
  /** It follows the first byte of any value's key, whichever way that is sorted. */
  private static final char ABSENT = 0xFF;

  private final Sort sort;
  private final FieldReader reader;

  public SortKeys(Sort sort) {
    this.sort = sort;
    this.reader = sort.field().reader();
  }

  /** Appends a record's key to unguarded output in memory. No key is the start of another. */
  public void write(InputRecord record, Out out) {
    Value value = record.isText() ? null : valueOf(record);
    int start = out.size();
    if (value == null) {
      out.write(ABSENT);
      return;
    }
    ValueKey.write(value, out);
    if (sort.descending()) {
      ValueKey.invert(out, start);
    }
  }

  /** Levels and times have an order of their own, which is not that of their text. */
  private @Nullable Value valueOf(InputRecord record) {
    Field.Property property = sort.field().property();
    if (property == Field.Property.LEVEL) {
      Level level = record.log().level();
      return level == null ? null : Value.ofNumber(level.ordinal());
    }
    if (property == Field.Property.TIME) {
      long time = record.log().time();
      return time == Timestamp.NONE ? null : Value.ofNumber(time);
    }
    return reader.first(record);
  }

  /** Appends a number that is not negative as so many bytes, which compare as numbers do. */
  public static void writeNumber(long number, int bytes, Out out) {
    for (int shift = 8 * (bytes - 1); shift >= 0; shift -= 8) {
      out.write((char) (number >> shift & 0xFF));
    }
  }
}
