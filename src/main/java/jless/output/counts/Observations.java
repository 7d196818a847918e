package jless.output.counts;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jless.json.Value;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The values that one core has found in some records, in order, each with its group. A number is
 * parsed here, so that the one thread which counts them has little to do.
 */
final class Observations {
  /** In place of a scale: the value is no finite number. */
  static final int NO_NUMBER = Integer.MIN_VALUE;

  /**
   * In place of a scale: the number is in {@link #longNumbers}, at the index that its digits give.
   */
  static final int LONG_NUMBER = Integer.MAX_VALUE;

  private static final int MOST_DIGITS = 18;

  /** A number with more decimals, or a longer text, is taken as the nearest double. */
  private static final int MOST_DECIMALS = 1000;

  CountedValue[] groups;

  /** Null for a number that is only summed up, and for a record. */
  @Nullable CountedValue[] values;

  /** A number is its digits divided by ten to the power of its scale. */
  long[] digits;

  int[] scales;
  final List<BigDecimal> longNumbers = new ArrayList<>();
  int size;

  long records;

  /** How many of the records had no value. */
  long lacking;

  Observations(int capacity) {
    groups = new CountedValue[capacity];
    values = new CountedValue[capacity];
    digits = new long[capacity];
    scales = new int[capacity];
  }

  /** Adds a record that is only counted. */
  void add(CountedValue group) {
    begin(group);
    size++;
  }

  private void begin(CountedValue group) {
    if (size == groups.length) {
      groups = Arrays.copyOf(groups, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
      digits = Arrays.copyOf(digits, 2 * size);
      scales = Arrays.copyOf(scales, 2 * size);
    }
    groups[size] = group;
    scales[size] = NO_NUMBER;
  }

  /** Adds a value, with a copy of it unless it is a finite number and those need none. */
  void add(CountedValue group, Value value, ValueCache copies, boolean copiesNumbers) {
    begin(group);
    if (value.kind() == Kind.NUMBER && !parsePlain(value)) {
      parseAny(value.text());
    }
    if (copiesNumbers || scales[size] == NO_NUMBER) {
      values[size] = copies.copyOf(value);
    }
    size++;
  }

  void clear() {
    Arrays.fill(values, 0, size, null);
    longNumbers.clear();
    size = 0;
    records = 0;
    lacking = 0;
  }

  /** Returns false unless the number is some digits, perhaps with a minus and a point. */
  private boolean parsePlain(Value number) {
    byte[] bytes = number.bytes();
    int end = number.end();
    boolean negative = bytes[number.start()] == '-';
    int first = negative ? number.start() + 1 : number.start();
    if (end - first > MOST_DIGITS) {
      return false;
    }
    long unscaled = 0;
    int scale = 0;
    for (int i = first; i < end; i++) {
      if (bytes[i] >= '0' && bytes[i] <= '9') {
        unscaled = 10 * unscaled + (bytes[i] - '0');
      } else if (bytes[i] == '.') {
        scale = end - i - 1;
      } else {
        return false;
      }
    }
    for (; scale > 0 && unscaled % 10 == 0; scale--) {
      unscaled /= 10;
    }
    digits[size] = negative ? -unscaled : unscaled;
    scales[size] = scale;
    return true;
  }

  private void parseAny(String text) {
    double nearest = Double.parseDouble(text);
    if (!Double.isFinite(nearest)) {
      return;
    }
    // The exponent of a number that rounds to zero may be beyond any integer.
    boolean tooFine = nearest == 0 || text.length() > MOST_DECIMALS;
    BigDecimal number = tooFine ? BigDecimal.valueOf(nearest) : new BigDecimal(text);
    if (number.unscaledValue().bitLength() < Long.SIZE) {
      digits[size] = number.unscaledValue().longValue();
      scales[size] = number.scale();
    } else {
      digits[size] = longNumbers.size();
      scales[size] = LONG_NUMBER;
      longNumbers.add(number);
    }
  }
}
