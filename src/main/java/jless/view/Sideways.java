package jless.view;

import java.util.List;
import jless.document.Row;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.scan.page.Nesting;

/** Moves text left and right: within a value that is too long, or all rows by their indentation. */
public final class Sideways {
  /** The most cells that one command scrolls by; to go further there is {@link #toggleEnd}. */
  private static final int FURTHEST = 100_000;

  private Sideways() {}

  public static void shiftIndentation(View view, long levels) {
    view.outdent = Math.clamp(view.outdent - levels, 0, Nesting.MAX_DEPTH);
    view.repair();
  }

  /** Scrolls the focused value by some characters; to the left if that is negative. */
  public static void scroll(View view, long count) {
    Row row = view.document.row(view.focus());
    Body body = view.rows.body(row);
    if (body == null) {
      return;
    }
    int start = start(view, row, body);
    int steps = (int) Math.min(Math.abs(count), FURTHEST);
    if (count > 0) {
      // The ellipsis takes the place of one more character as soon as any is hidden.
      steps += start == body.innerFrom() ? 1 : 0;
      List<Glyph> ahead = body.glyphsFrom(start, 2 * steps + 2);
      moveTo(view, row, body, steps < ahead.size() ? ahead.get(steps).from() : body.innerTo());
    } else {
      List<Glyph> behind = body.glyphsBefore(start, 2 * steps + 4);
      moveTo(
          view,
          row,
          body,
          steps + 1 < behind.size() ? behind.reversed().get(steps - 1).from() : body.innerFrom());
    }
  }

  /** Scrolls the focused value to its end, or from there back to its start. */
  public static void toggleEnd(View view) {
    Row row = view.document.row(view.focus());
    Body body = view.rows.body(row);
    if (body != null) {
      moveTo(
          view,
          row,
          body,
          start(view, row, body) >= lastStart(view, row, body) ? body.innerFrom() : body.innerTo());
    }
  }

  /**
   * Brings part of a row into view, if the focus shows it. Positions count from the row's start.
   */
  public static void reveal(View view, long number, int first, int last) {
    Row focused = view.document.row(view.focus());
    Row row = view.document.row(number);
    Body body = view.rows.body(focused);
    if (body == null
        || row.pageNumber() != focused.pageNumber()
        || (body.logLine() == null && number != focused.number())) {
      return;
    }
    int origin = (int) Math.min((long) row.page().keyStart(row.index()) + first, Integer.MAX_VALUE);
    int from =
        body.logLine() == null
            ? Math.clamp(origin, body.innerFrom(), body.innerTo())
            : body.logLine().positionOf(origin);
    if (from < 0) {
      return;
    }
    if (view.display.wrap()) {
      view.focus = view.wrapping.lineAt(focused.number(), from - body.from());
      Scrolling.keepFocusInView(view);
      return;
    }
    int room = view.rows.valueRoom(focused) - 2 * body.quotes();
    int start = start(view, focused, body);
    List<Glyph> shown = Glyphs.head(body.glyphsFrom(start, room), room - 2);
    long to = Math.min((long) from + last - first, body.innerTo() - 1L);
    if (from < start || shown.isEmpty() || to >= shown.getLast().to()) {
      int context = (int) Math.max(0, room - (to - from) - 2) / 2;
      List<Glyph> before =
          Glyphs.tail(body.glyphsBefore(body.characterStart(from), context), context);
      moveTo(
          view,
          focused,
          body,
          before.isEmpty() ? body.characterStart(from) : before.getFirst().from());
    }
  }

  /** The position at which the row's text starts on the screen. */
  static int start(View view, Row row, Body body) {
    Integer offset = view.sideways.get(row.number());
    return offset == null
        ? body.innerFrom()
        : Math.min(body.innerFrom() + offset, lastStart(view, row, body));
  }

  /** The start from which the text's end is just in view. */
  private static int lastStart(View view, Row row, Body body) {
    int room = view.rows.valueRoom(row) - 2 * body.quotes();
    List<Glyph> end = body.glyphsBefore(body.innerTo(), room);
    if (end.isEmpty() || (end.getFirst().from() == body.innerFrom() && Glyphs.width(end) <= room)) {
      return body.innerFrom();
    }
    List<Glyph> fitting = Glyphs.tail(end, room - 1);
    return fitting.isEmpty() ? end.getLast().from() : fitting.getFirst().from();
  }

  private static void moveTo(View view, Row row, Body body, int position) {
    view.sideways.put(
        row.number(), Math.min(position, lastStart(view, row, body)) - body.innerFrom());
  }
}
