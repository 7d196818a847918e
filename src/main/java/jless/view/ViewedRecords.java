package jless.view;

import jless.document.Document;
import jless.json.Value;
import jless.records.RecordRule;
import jless.records.Records;
import jless.records.Sources;
import jless.records.log.LogBatches;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The records that log mode and a new table show, and the inputs that they are from.
 *
 * @param filtered the records that the filter is on, which may be another list; null for no filter
 * @param named whether the user has named them, so that they hold wherever the focus is
 */
public record ViewedRecords(
    Records records, @Nullable Records filtered, boolean named, Sources sources) {
  /** An array or a map is looked for among this many of the focus's ancestors. */
  private static final int MOST_ANCESTORS = 100;

  /**
   * The records that a table or a filter is to be of while a row has the focus. They are these,
   * unless the focus points at another list: one of objects that starts there, or any that is round
   * it where it is outside these records.
   */
  public Records near(Document document, long row) {
    long focus = document.valueStart(row);
    Records usual = usualAt(document, focus);
    boolean isOtherList =
        !named
            && document.depth(focus) > 0
            && focus != usual.container()
            && LogBatches.isArrayOfObjects(Value.at(document, focus));
    return isOtherList ? Records.childrenOf(focus) : round(document, focus);
  }

  /** The same, where a list at the focus is a field of the record round it, if it is in one. */
  public Records round(Document document, long row) {
    Records usual = usualAt(document, row);
    long record = usual.recordAt(document, row);
    boolean isOnlyRecord =
        record != Document.NONE && document.depth(record) == 0 && !document.hasManyRoots();
    if (named || (record != Document.NONE && !isOnlyRecord)) {
      return usual;
    }
    long at = row;
    for (int steps = 0; at != Document.NONE && steps < MOST_ANCESTORS; steps++) {
      if (document.kind(at) == Kind.ARRAY || RecordRule.isMap(Value.at(document, at))) {
        return holds(document, at, usual) ? usual : Records.childrenOf(at);
      }
      at = document.parent(at);
    }
    return usual;
  }

  private Records usualAt(Document document, long row) {
    return filtered != null && filtered.contain(document, row) ? filtered : records;
  }

  /** The records that are meant where there is no focus to go by. */
  public Records inUse() {
    return filtered != null ? filtered : records;
  }

  /** Whether some records, or a batch of them, lie in a list. */
  private static boolean holds(Document document, long list, Records records) {
    if (records.areTopLevel()) {
      return document.depth(list) == 0 && records.recordAt(document, list) == Document.NONE;
    }
    return records.container() >= list && records.container() <= document.childrenEnd(list);
  }
}
