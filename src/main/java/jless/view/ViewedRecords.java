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
 * A document's records, and the inputs that they are from.
 *
 * @param usual those that the rule has found, or that the user has named
 * @param chosen another list, which a filter, a table or log mode was started on; null if none was
 * @param named whether the user has named them, so that they hold wherever the focus is
 */
public record ViewedRecords(
    Records usual, @Nullable Records chosen, boolean named, Sources sources) {
  /** An array or a map is looked for among this many of the focus's ancestors. */
  private static final int MOST_ANCESTORS = 100;

  public Records inUse() {
    return chosen != null ? chosen : usual;
  }

  public ViewedRecords choosing(Records records) {
    return new ViewedRecords(usual, records.equals(usual) ? null : records, named, sources);
  }

  public ViewedRecords with(Sources other) {
    return new ViewedRecords(usual, chosen, named, other);
  }

  /**
   * The usual records, unless a row opens another list of objects, or lies outside them and in some
   * other list.
   */
  Records near(Document document, long row) {
    long focus = document.valueStart(row);
    if (document.depth(focus) > 0
        && focus != usual.container()
        && LogBatches.isArrayOfObjects(Value.at(document, focus))) {
      return Records.childrenOf(focus);
    }
    long record = usual.recordAt(document, focus);
    if (record != Document.NONE && (document.depth(record) > 0 || document.hasManyRoots())) {
      return usual;
    }
    long at = focus;
    for (int steps = 0; at != Document.NONE && steps < MOST_ANCESTORS; steps++) {
      if (document.kind(at) == Kind.ARRAY || RecordRule.isMap(Value.at(document, at))) {
        return holdsUsual(document, at) ? usual : Records.childrenOf(at);
      }
      at = document.parent(at);
    }
    return usual;
  }

  /** Whether the usual records, or a batch of them, lie in a list. */
  private boolean holdsUsual(Document document, long list) {
    if (usual.areTopLevel()) {
      return document.depth(list) == 0 && usual.recordAt(document, list) == Document.NONE;
    }
    return usual.container() >= list && usual.container() <= document.childrenEnd(list);
  }
}
