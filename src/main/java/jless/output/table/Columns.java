package jless.output.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jless.json.Value;
import jless.records.Field;
import jless.scan.page.Kind;

/**
 * The columns of a table. Immutable.
 *
 * @param shown in their order
 * @param known all that records have been seen to have, by name; the hidden ones too
 * @param pinned how many of the first stay in sight while the others scroll; at first one, which
 *     mostly tells the records apart
 * @param chosen whether the user has named them, so that none is added by itself
 */
public record Columns(
    List<Field> shown, SequencedMap<String, Field> known, int pinned, boolean chosen) {
  public static final int MOST = 2000;

  public static final Columns NONE =
      new Columns(List.of(), Collections.emptyNavigableMap(), 1, false);

  /** Finds the columns that records have and the table lacks. */
  public final class Survey {
    private final SequencedMap<String, Field> found = new LinkedHashMap<>();
    private final Map<String, Long> filled = new HashMap<>();
    private int budget;

    public void add(Value record) {
      budget = 2 * MOST;
      Cells.forEach(
          record,
          true,
          (path, cell) -> {
            addCell(Field.of(path), cell);
            return --budget > 0;
          });
    }

    public boolean isEmpty() {
      return found.isEmpty();
    }

    private void addCell(Field column, Value cell) {
      if (!known.containsKey(column.name())
          && (found.containsKey(column.name()) || known.size() + found.size() < MOST)) {
        found.putIfAbsent(column.name(), column);
        boolean empty = cell.kind() == Kind.NULL || cell.kind() == Kind.EMPTY_OBJECT;
        filled.merge(column.name(), empty ? 0L : 1L, Long::sum);
      }
    }

    /** The columns with the new ones after them, the fuller first, and then the less deep. */
    public Columns result() {
      if (found.isEmpty()) {
        return Columns.this;
      }
      List<Field> fresh = new ArrayList<>(found.values());
      fresh.sort(
          Comparator.<Field>comparingLong(column -> -filled.getOrDefault(column.name(), 0L))
              .thenComparingInt(column -> Math.max(2, column.steps().size())));
      SequencedMap<String, Field> all = new LinkedHashMap<>(known);
      fresh.forEach(column -> all.put(column.name(), column));
      return new Columns(
          chosen ? shown : Stream.concat(shown.stream(), fresh.stream()).toList(),
          all,
          pinned,
          chosen);
    }
  }

  public Survey survey() {
    return new Survey();
  }

  /** Where a column is among those shown, or -1. */
  public int indexOf(Field column) {
    return IntStream.range(0, shown.size())
        .filter(i -> shown.get(i).name().equals(column.name()))
        .findFirst()
        .orElse(-1);
  }

  /** Shows just these columns; or if there are none, all that are known. */
  public Columns showing(List<Field> columns) {
    return new Columns(
        List.copyOf(columns.isEmpty() ? known.values() : columns), known, 1, !columns.isEmpty());
  }

  /** Shows one more column, after the others. */
  public Columns with(Field column) {
    SequencedMap<String, Field> all = new LinkedHashMap<>(known);
    all.putIfAbsent(column.name(), column);
    return new Columns(
        Stream.concat(shown.stream(), Stream.of(column)).toList(), all, pinned, chosen);
  }

  public Columns without(int index) {
    List<Field> rest = new ArrayList<>(shown);
    rest.remove(index);
    return new Columns(rest, known, index < pinned ? pinned - 1 : pinned, chosen);
  }

  /** Makes a column the last pinned one, or if it is pinned the first of the others. */
  public Columns togglingPin(int index) {
    List<Field> moved = new ArrayList<>(shown);
    moved.add(index < pinned ? pinned - 1 : pinned, moved.remove(index));
    return new Columns(moved, known, index < pinned ? pinned - 1 : pinned + 1, chosen);
  }

  /**
   * The column that the user means: one of that name or, unless the text starts with a dot, the
   * first whose name starts so. Any other text is a path.
   */
  public Field named(String text) {
    boolean exact = text.startsWith(".");
    String name = exact ? text.substring(1) : text;
    List<Field> all = Stream.concat(shown.stream(), known.values().stream()).toList();
    return all.stream()
        .filter(column -> column.name().equals(name))
        .findFirst()
        .or(
            () ->
                all.stream().filter(column -> !exact && column.name().startsWith(name)).findFirst())
        .orElseGet(() -> Field.single(text));
  }
}
