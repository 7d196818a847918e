package jless.output.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.stream.Stream;
import jless.records.Field;

/**
 * The columns of a table. Immutable.
 *
 * @param shown in their order
 * @param known all that records have been seen to have, by name; the hidden ones too
 * @param folded the names of those that are left to their parent's column, as they are nearly empty
 * @param pinned how many of the first stay in sight while the others scroll
 * @param chosen whether the user has named or hidden some, so that none is added by itself
 */
public record Columns(
    List<Field> shown,
    SequencedMap<String, Field> known,
    Set<String> folded,
    int pinned,
    boolean chosen) {
  public static final int MOST = 2000;
  public static final Columns NONE =
      new Columns(List.of(), Collections.emptyNavigableMap(), Set.of(), 1, false);

  /** Where a column is among those shown, or -1. */
  public int indexOf(Field column) {
    return shown.indexOf(column);
  }

  /** The first column that shows part of a record, rather than its key or its file; or else 0. */
  public int firstOfRecord() {
    for (int index = 0; index < shown.size(); index++) {
      if (shown.get(index).property() == null) {
        return index;
      }
    }
    return 0;
  }

  /** Shows just these columns; or if there are none, the usual ones again. */
  public Columns showing(List<Field> columns) {
    if (!columns.isEmpty()) {
      return new Columns(List.copyOf(columns), known, folded, 1, true);
    }
    List<Field> usual =
        known.values().stream().filter(column -> !folded.contains(column.name())).toList();
    return new Columns(usual, known, folded, 1, false);
  }

  /** Shows one more column, after the others. */
  public Columns with(Field column) {
    SequencedMap<String, Field> all = new LinkedHashMap<>(known);
    all.putIfAbsent(column.name(), column);
    return new Columns(
        Stream.concat(shown.stream(), Stream.of(column)).toList(), all, folded, pinned, chosen);
  }

  public Columns without(int index) {
    List<Field> rest = new ArrayList<>(shown);
    rest.remove(index);
    return new Columns(rest, known, folded, index < pinned ? pinned - 1 : pinned, true);
  }

  /** Makes a column the last pinned one, or if it is pinned the first of the others. */
  public Columns togglingPin(int index) {
    List<Field> moved = new ArrayList<>(shown);
    moved.add(index < pinned ? pinned - 1 : pinned, moved.remove(index));
    return new Columns(moved, known, folded, index < pinned ? pinned - 1 : pinned + 1, chosen);
  }

  /** The column of a name or, unless the text starts with a dot, the first whose name starts so. */
  public Optional<Field> find(String text) {
    boolean exact = text.startsWith(".");
    String name = exact ? text.substring(1) : text;
    List<Field> all = Stream.concat(shown.stream(), known.values().stream()).toList();
    return all.stream()
        .filter(column -> column.name().equals(name))
        .findFirst()
        .or(
            () ->
                all.stream()
                    .filter(column -> !exact && column.name().startsWith(name))
                    .findFirst());
  }

  /**
   * The column that the user means: one that {@link #find} finds, or else the field that is
   * written.
   */
  public Field named(String text) {
    return find(text).orElseGet(() -> Field.single(text));
  }
}
