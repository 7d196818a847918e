package jless.tui.pane;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;

/** The rows that jumps have left from, to walk back and forth as in vim. */
public final class JumpList {
  private static final int KEPT = 100;

  private final List<Long> rows = new ArrayList<>();

  /** Where in the list the walk is; at its size if there is no walk. */
  private int place;

  void add(long row) {
    rows.remove(Long.valueOf(row));
    rows.add(row);
    if (rows.size() > KEPT) {
      rows.removeFirst();
    }
    place = rows.size();
  }

  /** The row that the latest jump left from; {@link Document#NONE} if there has been none. */
  public long last() {
    return rows.isEmpty() ? Document.NONE : rows.getLast();
  }

  /** The row so many jumps back, or if negative forward; {@link Document#NONE} if there is none. */
  public long walk(long focus, long steps) {
    if (place == rows.size() && steps > 0) {
      add(focus);
      place--;
    }
    int target = Math.clamp(place - steps, 0, Math.max(0, rows.size() - 1));
    if (target == place || place == rows.size()) {
      return Document.NONE;
    }
    place = target;
    return rows.get(place);
  }
}
