package jless.output.table;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Step;
import jless.json.Value;
import jless.records.Field;
import jless.scan.page.Kind;

/**
 * What a sample of records has in one column, and so how much the column is worth a place on the
 * screen.
 */
final class ColumnProfile {
  /** What a column is good for. A table starts with them in this order. */
  enum Worth {
    VARYING,
    /** Containers, hashes and links, which take much room and are seldom read. */
    BULKY,
    SPARSE,
    CONSTANT
  }

  /** The names of fields that identify a record, the best first. */
  private static final List<String> IDENTIFIERS = List.of("name", "title", "id", "key", "url");

  /** Values are compared by this many of their first bytes. */
  private static final int COMPARED_BYTES = 200;

  /** A word of this many bytes is a hash or a link. */
  private static final int LONG_WORD = 32;

  /** Fewer records than this say nothing of how empty a column is. */
  private static final int TELLING_RECORDS = 5;

  final Field field;
  private final Set<String> distinct = new HashSet<>();
  private long filled;
  private long bulky;
  private boolean hasLongValue;

  ColumnProfile(Field field) {
    this.field = field;
  }

  void add(Value cell, Out scratch) {
    if (cell.kind() == Kind.NULL || cell.kind() == Kind.EMPTY_OBJECT) {
      return;
    }
    hasLongValue |=
        !scratch.collect(COMPARED_BYTES, out -> new JsonWriter(out, Layout.MINIFIED).write(cell));
    String text = scratch.toString();
    distinct.add(text);
    filled++;
    boolean holdsObjects = cell.isContainer() && text.contains("{");
    if (holdsObjects
        || (text.length() >= LONG_WORD && !cell.isContainer() && !text.contains(" "))) {
      bulky++;
    }
  }

  /** Makes it the column of an object that holds another column, which is folded into it. */
  void addPart(ColumnProfile part) {
    filled += part.filled;
    bulky = filled;
    hasLongValue = true;
  }

  long filled() {
    return filled;
  }

  /** Whether at most a tenth of the records, or only one of a few, have a value in it. */
  boolean isSparse(long records) {
    return records >= TELLING_RECORDS && filled <= Math.max(1, records / 10);
  }

  Worth worth(long records) {
    if (filled == 0
        || (records > 1 && filled == records && distinct.size() == 1 && !hasLongValue)) {
      return Worth.CONSTANT;
    }
    if (isSparse(records)) {
      return Worth.SPARSE;
    }
    return 2 * bulky > filled ? Worth.BULKY : Worth.VARYING;
  }

  /**
   * How good a name for the records it is, from 0 for the best; -1 if it does not tell them apart.
   */
  int rankAsIdentifier(long records) {
    List<Step> steps = field.steps();
    if (steps.size() > 2 || records < 2 || 5L * distinct.size() < 4 * records) {
      return -1;
    }
    String name = field.name().toLowerCase(Locale.ROOT);
    // A name may be an object of several spellings, as in name.common.
    return name.startsWith("name.")
        ? 0
        : IDENTIFIERS.indexOf(name.substring(name.lastIndexOf('.') + 1));
  }
}
