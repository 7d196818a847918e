package jless.tui;

import java.util.List;
import jless.query.Query;

/**
 * The query that the viewer is started with, in two parts.
 *
 * @param spooled the part whose result becomes the document, as the viewer cannot show it in the
 *     input's own. Whatever comes before such a stage has to be in this part too.
 * @param live the rest, which the viewer applies in place, and the user can change
 */
public record StartingQuery(Query spooled, Query live) {
  /** Divides a query. Only a table can be sorted in place, or show some columns. */
  public static StartingQuery of(Query query, boolean inTable) {
    boolean needsTable = query.sort() != null || !query.columns().isEmpty();
    boolean reshapes = query.tail() != Query.ALL || query.jq() != null || query.take() != Query.ALL;
    if (needsTable && !inTable) {
      return new StartingQuery(query, Query.NONE);
    }
    if (reshapes) {
      return new StartingQuery(
          query.withColumns(List.of()), Query.NONE.withColumns(query.columns()));
    }
    if (query.merge()) {
      return new StartingQuery(
          Query.NONE.withMerge(true).withRecords(query.records()),
          query.withMerge(false).withRecords(null));
    }
    return new StartingQuery(Query.NONE, query);
  }

  /** Whether the document is the end of a log, so that the viewer opens at its last record. */
  boolean isTail() {
    return spooled.tail() != Query.ALL && spooled.sort() == null && spooled.take() == Query.ALL;
  }
}
