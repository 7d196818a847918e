package jless.output.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.Set;
import java.util.stream.Stream;
import jless.format.Out;
import jless.json.Step;
import jless.json.Value;
import jless.records.Field;
import jless.records.InputRecord;
import jless.records.log.LogBatches;
import jless.search.RecordLines;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns that some records have and a table lacks, and puts them in order: what tells
 * the records apart comes first, and constant columns last. A nested field that is nearly empty is
 * folded into its parent's column.
 */
public final class ColumnSurvey {
  private final Columns before;
  private final boolean merged;
  private final SequencedMap<String, ColumnProfile> found = new LinkedHashMap<>();
  private final Out scratch = Out.inMemory();
  private long records;
  private boolean hasKeys;

  /** {@code merged} says whether the records are from several files, which then get a column. */
  public ColumnSurvey(Columns before, boolean merged) {
    this.before = before;
    this.merged = merged;
  }

  /**
   * The fields of a record that could each be a column. Those inside its envelope count as its own.
   */
  public static List<Field> fieldsOf(InputRecord record) {
    List<Field> fields = new ArrayList<>();
    Cells.forEach(
        contentOf(record),
        true,
        (path, _) -> fields.add(Field.of(path)) && fields.size() < Columns.MOST);
    return fields;
  }

  /**
   * The fields of the first object in each of a record's lists, such as {@code
   * containers[0].image}.
   */
  public static List<Field> fieldsInLists(InputRecord record) {
    List<Field> fields = new ArrayList<>();
    Cells.forEach(
        contentOf(record),
        true,
        (toList, list) -> {
          if (LogBatches.isArrayOfObjects(list)) {
            Cells.forEach(
                Objects.requireNonNull(list.firstChild()),
                true,
                (path, _) -> {
                  fields.add(
                      Field.of(
                          Stream.of(toList, List.<Step>of(new Step.Index(0)), path)
                              .flatMap(List::stream)
                              .toList()));
                  return fields.size() < Columns.MOST;
                });
          }
          return fields.size() < Columns.MOST;
        });
    return fields;
  }

  private static Value contentOf(InputRecord record) {
    boolean small = record.value().endsWithin(RecordLines.LONGEST_RECORD_BYTES);
    return Objects.requireNonNullElse(small ? record.opened() : null, record.value());
  }

  public void add(InputRecord record) {
    if (record.isText()) {
      return;
    }
    records++;
    hasKeys |= record.value().hasKey();
    int[] budget = {2 * Columns.MOST};
    Cells.forEach(
        contentOf(record),
        true,
        (path, cell) -> {
          addCell(Field.of(path), cell);
          return --budget[0] > 0;
        });
  }

  private void addCell(Field column, Value cell) {
    String name = column.name();
    boolean hasRoom = before.known().size() + found.size() < Columns.MOST;
    if (!before.known().containsKey(name) && (hasRoom || found.containsKey(name))) {
      found.computeIfAbsent(name, _ -> new ColumnProfile(column)).add(cell, scratch);
    }
  }

  /** Whether the records so far have had no new column. */
  public boolean isEmpty() {
    return found.isEmpty();
  }

  /** The table's columns, with the new ones after them. */
  public Columns result() {
    if (found.isEmpty()) {
      return before;
    }
    Set<String> folded = new HashSet<>(before.folded());
    List<Field> fresh = new ArrayList<>();
    boolean isFirst = before.known().isEmpty();
    if (isFirst && merged) {
      fresh.add(Field.of(Field.Property.FILE));
    }
    if (isFirst && hasKeys) {
      fresh.add(Field.of(Field.Property.KEY));
    }
    fold(folded);
    inOrder(folded, isFirst && fresh.isEmpty()).forEach(profile -> fresh.add(profile.field));
    fresh.removeAll(before.chosen() ? List.of() : before.shown());

    SequencedMap<String, Field> known = new LinkedHashMap<>(before.known());
    fresh.forEach(column -> known.putIfAbsent(column.name(), column));
    found.forEach((name, profile) -> known.putIfAbsent(name, profile.field));
    List<Field> shown =
        before.chosen()
            ? before.shown()
            : Stream.concat(before.shown().stream(), fresh.stream()).toList();
    return new Columns(shown, known, folded, before.pinned(), before.chosen());
  }

  /**
   * Adds the names of the columns that are to be folded, and finds a column for each of their
   * parents.
   */
  private void fold(Set<String> folded) {
    List<ColumnProfile> leaves = List.copyOf(found.values());
    // An object that has a well-filled field is spread out. Any other with a sparse field is folded
    // whole.
    Set<Field> spread = new HashSet<>();
    Set<Field> whole = new HashSet<>(before.known().values());
    before.shown().forEach(column -> spread.addAll(parentsOf(column)));
    for (ColumnProfile leaf : leaves) {
      if (2 * leaf.filled() >= records) {
        spread.addAll(parentsOf(leaf.field));
      }
    }
    for (ColumnProfile leaf : leaves) {
      if (leaf.isSparse(records)) {
        parentsOf(leaf.field).stream()
            .filter(parent -> !spread.contains(parent))
            .findFirst()
            .ifPresent(whole::add);
      }
    }
    for (ColumnProfile leaf : leaves) {
      List<Field> parents = parentsOf(leaf.field);
      Field holder =
          parents.stream()
              .filter(parent -> whole.contains(parent) && !spread.contains(parent))
              .findFirst()
              .orElse(null);
      if (holder == null && leaf.isSparse(records) && !parents.isEmpty()) {
        holder = parents.getLast();
      }
      if (holder != null) {
        foldInto(holder, leaf, folded);
      }
    }
  }

  private void foldInto(Field holder, ColumnProfile leaf, Set<String> folded) {
    folded.add(leaf.field.name());
    if (!before.known().containsKey(holder.name())) {
      found.computeIfAbsent(holder.name(), _ -> new ColumnProfile(holder)).addPart(leaf);
    }
  }

  /** The objects that a field lies in, the outermost first. */
  private static List<Field> parentsOf(Field field) {
    List<Field> parents = new ArrayList<>();
    for (int length = 1; length < field.steps().size(); length++) {
      parents.add(Field.of(field.steps().subList(0, length)));
    }
    return parents;
  }

  /** By their worth; then those that most records have, and the less deep. */
  private List<ColumnProfile> inOrder(Set<String> folded, boolean identifierFirst) {
    List<ColumnProfile> columns = new ArrayList<>(found.values());
    columns.removeIf(profile -> folded.contains(profile.field.name()));
    ColumnProfile identifier = identifierFirst ? identifierAmong(columns) : null;
    columns.sort(
        Comparator.<ColumnProfile, Boolean>comparing(profile -> !profile.equals(identifier))
            .thenComparing(profile -> profile.worth(records))
            .thenComparingLong(profile -> -Math.min(profile.filled(), records * 9 / 10))
            .thenComparingInt(profile -> Math.max(2, profile.field.steps().size())));
    return columns;
  }

  /**
   * The column that names the records best; null if none does. One that comes first anyway is good
   * enough.
   */
  private @Nullable ColumnProfile identifierAmong(List<ColumnProfile> columns) {
    if (!columns.isEmpty()
        && columns.getFirst().rankAsIdentifier(records) >= 0
        && columns.getFirst().worth(records) == ColumnProfile.Worth.VARYING) {
      return columns.getFirst();
    }
    return columns.stream()
        .filter(profile -> profile.rankAsIdentifier(records) >= 0)
        .min(Comparator.comparingInt(profile -> profile.rankAsIdentifier(records)))
        .orElse(null);
  }
}
