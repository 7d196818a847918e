package jless.view;

import jless.document.Document;

/** The lines of the screen: the visible rows, each in as many parts as wrapping gives it. */
final class Lines {
  /** Further than this it goes by rows, as laying out every line on the way would take too long. */
  private static final int FURTHEST_BY_LINES = 5000;

  private final View view;

  Lines(View view) {
    this.view = view;
  }

  private boolean goesByRows(long count) {
    return !view.display.wrap() || count > FURTHEST_BY_LINES;
  }

  /** The next line that is known, or {@link Place#NOWHERE}. */
  Place next(Place place) {
    int offset = view.display.wrap() ? view.wrapping.after(place) : -1;
    return offset >= 0 ? new Place(place.row(), offset) : Place.of(view.outline.next(place.row()));
  }

  Place down(Place from, long count) {
    if (goesByRows(count)) {
      return Place.of(view.outline.down(from.row(), count));
    }
    Place place = from;
    for (long i = 0; i < count; i++) {
      Place next = next(place);
      if (next.row() == Document.NONE) {
        view.reachedEnd();
        break;
      }
      place = next;
    }
    return place;
  }

  Place up(Place from, long count) {
    if (goesByRows(count)) {
      return Place.of(view.outline.up(from.row(), count));
    }
    Place place = from;
    for (long i = 0; i < count; i++) {
      long row = place.offset() > 0 ? place.row() : view.outline.up(place.row(), 1);
      if (place.offset() == 0 && row == place.row()) {
        break;
      }
      place =
          view.wrapping.lineAt(row, place.offset() > 0 ? place.offset() - 1 : Integer.MAX_VALUE);
    }
    return place;
  }

  /** How many lines it is down from one to another, up to {@code limit}. */
  int distance(Place from, Place to, int limit) {
    if (!view.display.wrap()) {
      return limit <= 0
          ? 0
          : (int) view.outline.distance(from.row(), Math.max(from.row(), to.row()), limit);
    }
    int count = 0;
    for (Place place = from;
        count < limit && place.row() != Document.NONE && place.isBefore(to);
        count++) {
      place = next(place);
    }
    return count;
  }

  /** How many more lines the place's own row has, up to {@code limit}. */
  int restOfRow(Place place, int limit) {
    int count = 0;
    for (Place at = place; view.display.wrap() && count < limit; count++) {
      at = new Place(at.row(), view.wrapping.after(at));
      if (at.offset() < 0) {
        break;
      }
    }
    return count;
  }
}
