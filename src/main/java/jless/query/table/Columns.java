package jless.query.table;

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
import jless.base.UserException;
import jless.json.JsonPath;
import jless.json.Step;
import jless.json.Value;
import jless.scan.page.Kind;

/**
 * The columns of a table. Immutable.
 *
 * @param shown in their order
 * @param known all that records have been seen to have, by id; the hidden ones too
 * @param pinned how many of the first stay in sight while the others scroll; at first one, which
 *     mostly tells the records apart
 * @param chosen whether the user has named them, so that none is added by itself
 */
public record Columns(
    List<Column> shown, SequencedMap<String, Column> known, int pinned, boolean chosen) {
  public static final int MOST = 2000;

  /** An object that lies deeper than this in a record is one cell. */
  private static final int DEEPEST = 4;

  public static final Columns NONE =
      new Columns(List.of(), Collections.emptyNavigableMap(), 1, false);

  /** Finds the columns that records have and the table lacks. */
  public final class Survey {
    private final SequencedMap<String, Column> found = new LinkedHashMap<>();
    private final Map<String, Long> filled = new HashMap<>();
    private final List<Step> path = new ArrayList<>();
    private int budget;

    public void add(Value record) {
      budget = 2 * MOST;
      path.clear();
      if (record.isContainer()) {
        addChildren(record);
      } else if (!record.kind().isText() && !record.kind().isObject() && !record.kind().isArray()) {
        addCell(record);
      }
    }

    private void addChildren(Value container) {
      long index = 0;
      for (Value child = container.firstChild();
          child != null && budget-- > 0;
          child = child.next()) {
        path.add(child.hasKey() ? new Step.Key(child.key()) : new Step.Index(index++));
        if (child.kind() == Kind.OBJECT && path.size() < DEEPEST) {
          addChildren(child);
        } else {
          addCell(child);
        }
        path.removeLast();
      }
    }

    private void addCell(Value cell) {
      Column column = Column.of(path);
      if (!known.containsKey(column.id())
          && (found.containsKey(column.id()) || known.size() + found.size() < MOST)) {
        found.putIfAbsent(column.id(), column);
        boolean empty = cell.kind() == Kind.NULL || cell.kind() == Kind.EMPTY_OBJECT;
        filled.merge(column.id(), empty ? 0L : 1L, Long::sum);
      }
    }

    /** The columns with the new ones after them, the fuller first, and then the less deep. */
    public Columns result() {
      if (found.isEmpty()) {
        return Columns.this;
      }
      List<Column> fresh = new ArrayList<>(found.values());
      fresh.sort(
          Comparator.<Column>comparingLong(column -> -filled.getOrDefault(column.id(), 0L))
              .thenComparingInt(column -> Math.max(2, column.steps().size())));
      SequencedMap<String, Column> all = new LinkedHashMap<>(known);
      fresh.forEach(column -> all.put(column.id(), column));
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
  public int indexOf(Column column) {
    return IntStream.range(0, shown.size())
        .filter(i -> shown.get(i).id().equals(column.id()))
        .findFirst()
        .orElse(-1);
  }

  /** Shows just these columns; or if there are none, all that are known. */
  public Columns showing(List<Column> columns) {
    return new Columns(
        List.copyOf(columns.isEmpty() ? known.values() : columns), known, 1, !columns.isEmpty());
  }

  /** Shows one more column, after the others. */
  public Columns with(Column column) {
    SequencedMap<String, Column> all = new LinkedHashMap<>(known);
    all.putIfAbsent(column.id(), column);
    return new Columns(
        Stream.concat(shown.stream(), Stream.of(column)).toList(), all, pinned, chosen);
  }

  public Columns without(int index) {
    List<Column> rest = new ArrayList<>(shown);
    rest.remove(index);
    return new Columns(rest, known, index < pinned ? pinned - 1 : pinned, chosen);
  }

  /** Makes a column the last pinned one, or if it is pinned the first of the others. */
  public Columns togglingPin(int index) {
    List<Column> moved = new ArrayList<>(shown);
    moved.add(index < pinned ? pinned - 1 : pinned, moved.remove(index));
    return new Columns(moved, known, index < pinned ? pinned - 1 : pinned + 1, chosen);
  }

  /**
   * The column that the user means: one of that name or, unless the text starts with a dot, the
   * first whose name starts so. Any other text is a path.
   */
  public Column named(String text) {
    boolean exact = text.startsWith(".");
    String name = exact ? text.substring(1) : text;
    List<Column> all = Stream.concat(shown.stream(), known.values().stream()).toList();
    return all.stream()
        .filter(column -> column.name().equals(name))
        .findFirst()
        .or(
            () ->
                all.stream().filter(column -> !exact && column.name().startsWith(name)).findFirst())
        .orElseGet(() -> parse(text));
  }

  private static Column parse(String text) {
    JsonPath path = JsonPath.parse(Character.isLetter(text.charAt(0)) ? "." + text : text);
    if (path.hasWildcard()) {
      throw new UserException("A column is one value of a record, so it cannot have a wildcard");
    }
    return Column.of(path.steps());
  }
}
