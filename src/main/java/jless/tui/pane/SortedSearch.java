package jless.tui.pane;

import java.util.Optional;
import jless.document.Document;
import jless.document.RowSet;
import jless.json.Value;
import jless.query.sort.SortedRows;
import jless.records.ShownRecords;
import jless.search.Match;
import jless.search.RecordMatcher;
import jless.search.Search;
import jless.search.pattern.Regex;
import jless.search.text.TextPosition;
import org.jspecify.annotations.Nullable;

/** Goes from match to match in the order of a sorted table. For one job at a time. */
final class SortedSearch {
  /** This many records are tested one by one. After that, a pass over them all is quicker. */
  private static final int MOST_TESTED = 500;

  private final Search search;
  private final RecordMatcher matcher;
  private final ShownRecords records;
  private final SortedRows order;
  private int tested;
  private @Nullable RowSet matching;

  SortedSearch(Search search, Regex regex, ShownRecords records, SortedRows order) {
    this.search = search;
    this.matcher = new RecordMatcher(regex, null);
    this.records = records;
    this.order = order;
  }

  boolean isFor(SortedRows other) {
    return order.equals(other);
  }

  /**
   * The {@code nth} match after one that was found in the order of the input, starting from the
   * record of a rank. The result is empty if no sorted record has a match.
   *
   * @param next the nearest match in the order of the input
   */
  Optional<Search.Found> find(
      Document document, long rank, Search.Found next, boolean forward, long nth) {
    long at = rank;
    boolean wrapped = false;
    Optional<Search.Found> found = Optional.of(next);
    for (long rest = nth; ; rest--) {
      for (long tried = 0; !isIn(document, order.rowAt(at), found); tried++) {
        if (tried == order.size()) {
          return Optional.empty();
        }
        long after = at + (forward ? 1 : -1);
        at = Math.floorMod(after, order.size());
        wrapped |= at != after;
        found = firstIn(document, order.rowAt(at), forward);
      }
      Match match = found.orElseThrow().match();
      if (rest <= 1) {
        return Optional.of(new Search.Found(match, wrapped));
      }
      found =
          search
              .find(document, match.span().first(), match, forward, 1)
              .get()
              .filter(each -> !each.wrapped());
    }
  }

  private boolean isIn(Document document, long record, Optional<Search.Found> found) {
    return found.isPresent()
        && !found.get().wrapped()
        && records.records().recordAt(document, found.get().match().span().first().row()) == record;
  }

  private Optional<Search.Found> firstIn(Document document, long record, boolean forward) {
    document.checkCancelled();
    if (!mayMatch(document, record)) {
      return Optional.empty();
    }
    TextPosition from =
        forward ? TextPosition.startOf(record) : TextPosition.endOf(document.valueEnd(record));
    return search
        .find(document, from, null, forward, 1)
        .get()
        .map(found -> new Search.Found(found.match(), false));
  }

  private boolean mayMatch(Document document, long record) {
    if (matching == null && ++tested > MOST_TESTED) {
      RowSet.Builder rows = new RowSet.Builder();
      records.forEach(
          document,
          0,
          order.end(),
          value -> {
            if (matches(value)) {
              rows.add(value.row(), value.row() + 1);
            }
            return true;
          });
      matching = rows.build();
    }
    return matching != null ? matching.contains(record) : matches(Value.at(document, record));
  }

  private boolean matches(Value record) {
    return matcher.matchesText(record) || (record.hasKey() && matcher.matches(record.key()));
  }
}
