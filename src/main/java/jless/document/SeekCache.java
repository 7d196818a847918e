package jless.document;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Document} has found out about its outer containers. Every frame asks about those,
 * and each answer would take a walk through the rows of a page or two.
 */
final class SeekCache {
  /** It keeps one container for each of this many depths. */
  private static final int DEPTHS = 8;

  /** A value, and what is known of it. */
  static final class Entry {
    long start = Document.NONE;

    /** No other value of its depth starts after it and up to this row. */
    long reach = Document.NONE;

    long end = Document.NONE;
    long children = -1;

    /** Makes it the entry of the value that starts at a row. */
    Entry moveTo(long row) {
      if (row != start) {
        start = row;
        reach = row;
        end = Document.NONE;
        children = -1;
      }
      return this;
    }
  }

  private final @Nullable Entry[] entries = new Entry[DEPTHS];
  private final Entry input = new Entry();

  /** The entry for a depth. Beyond the outer depths it is a blank one. */
  Entry at(int depth) {
    Entry entry = depth < DEPTHS ? entries[depth] : null;
    if (entry == null) {
      entry = new Entry();
      if (depth < DEPTHS) {
        entries[depth] = entry;
      }
    }
    return entry;
  }

  /** The entry for the input, whose children are the top-level values. */
  Entry input() {
    return input;
  }

  void clear() {
    input.children = -1;
    Arrays.fill(entries, null);
  }
}
