package jless.diff;

import java.util.ArrayList;
import java.util.List;
import jless.query.Query;
import jless.records.Field;
import jless.scan.scalar.Dialect;
import jless.source.Input;

/**
 * Two inputs to compare, and what counts as a change.
 *
 * @param query applies to both; its redaction only to what is shown
 * @param key the fields that name an element, in place of the usual ones; may be empty
 * @param ignored the names of the fields that are left out
 */
public record DiffRequest(
    Input older,
    Input newer,
    Dialect dialect,
    Query query,
    List<Field> key,
    List<String> ignored,
    boolean ignoresOrder) {
  /** Whether both inputs are files, which can be read again at any time. */
  public boolean isRereadable() {
    return older.regularFile() != null && newer.regularFile() != null;
  }

  /**
   * Whether it can be run again while an earlier run is still open, which keeps what a pipe gave.
   */
  public boolean isRepeatable() {
    return isRereadable() || !query.choosesRecords();
  }

  public DiffRequest between(Input otherOlder, Input otherNewer) {
    return new DiffRequest(otherOlder, otherNewer, dialect, query, key, ignored, ignoresOrder);
  }

  public DiffRequest with(Query other) {
    return new DiffRequest(older, newer, dialect, other, key, ignored, ignoresOrder);
  }

  /** The flags that say what counts as a change, without those of the query. */
  public List<String> flags() {
    List<String> words = new ArrayList<>();
    key.forEach(field -> words.addAll(List.of("--key", field.typed())));
    ignored.forEach(name -> words.addAll(List.of("--ignore", name)));
    if (ignoresOrder) {
      words.add("--ignore-order");
    }
    return words;
  }
}
