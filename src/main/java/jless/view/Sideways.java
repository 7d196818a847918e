package jless.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jless.document.Document;
import jless.document.Row;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.scan.page.Nesting;

/**
 * Moves text left and right: within a value that is too long, all the lines of a log, or all rows
 * by their indentation.
 */
public final class Sideways {
  /** The most cells that one command scrolls by; to go further there is {@link #toggleEnd}. */
  private static final int FURTHEST = 100_000;

  /** In place of a row, for the cells by which all the lines of a log are scrolled. */
  private static final long ALL_LINES = -1;

  /** So many bytes of a string in a diff are shown before its first change. */
  private static final int CONTEXT = 16;

  private Sideways() {}

  static int sharedShift(View view) {
    return view.viewport.scrolled().getOrDefault(ALL_LINES, 0);
  }

  private static View withSharedShift(View view, int cells) {
    return scrolled(view, ALL_LINES, cells);
  }

  /** Scrolls all the lines of a log, no further than to the end of the longest on the screen. */
  private static View scrollLog(View view, long count) {
    int wanted = Math.clamp(sharedShift(view) + count, 0, FURTHEST);
    View shifted = withSharedShift(view, wanted);
    RowPainter painter = shifted.painter();
    int most = 0;
    long number = view.top().row();
    for (int line = 0; line < view.height() && number != Document.NONE; line++) {
      Row row = view.document().row(number);
      RowText text = painter.scrollsWithOthers(row) ? painter.text(row) : null;
      if (text != null) {
        int room = painter.valueRoom(row) - 1;
        most =
            Math.max(most, Glyphs.width(text.glyphsFrom(text.innerFrom(), wanted + room)) - room);
      }
      number = view.outline.next(number);
    }
    return withSharedShift(view, Math.min(wanted, most));
  }

  public static View shiftIndentation(View view, long levels) {
    int outdent = Math.clamp(view.viewport.outdent() - levels, 0, Nesting.MAX_DEPTH);
    return view.with(view.viewport.shifted(outdent, view.viewport.scrolled())).repaired();
  }

  /** Scrolls the focused value by some characters; to the left if that is negative. */
  public static View scroll(View view, long count) {
    Row row = view.document().row(view.focus());
    RowText text = view.painter().text(row);
    if (text == null) {
      return view;
    }
    if (view.painter().scrollsWithOthers(row)) {
      return scrollLog(view, count);
    }
    int start = start(view, row, text);
    int steps = (int) Math.min(Math.abs(count), FURTHEST);
    if (count > 0) {
      // The ellipsis takes the line of one more character as soon as any is hidden.
      steps += start == text.innerFrom() ? 1 : 0;
      List<Glyph> ahead = text.glyphsFrom(start, 2 * steps + 2);
      return moveTo(
          view, row, text, steps < ahead.size() ? ahead.get(steps).from() : text.innerTo());
    }
    List<Glyph> behind = text.glyphsBefore(start, 2 * steps + 4);
    int target = steps + 1 < behind.size() ? behind.reversed().get(steps - 1).from() : 0;
    return moveTo(view, row, text, Math.max(target, text.innerFrom()));
  }

  /** Scrolls the focused value to its end, or from there back to its start. */
  public static View toggleEnd(View view) {
    Row row = view.document().row(view.focus());
    RowText text = view.painter().text(row);
    boolean atEnd = text != null && start(view, row, text) >= lastStart(view, row, text);
    return text == null ? view : moveTo(view, row, text, atEnd ? text.innerFrom() : text.innerTo());
  }

  /**
   * Brings part of a row into view, if the focus shows it. Positions count from the row's start.
   */
  public static View reveal(View view, long number, int first, int last) {
    Row focused = view.document().row(view.focus());
    Row row = view.document().row(number);
    RowText text = view.painter().text(focused);
    if (text == null
        || row.pageNumber() != focused.pageNumber()
        || (text.styled() == null && number != focused.number())) {
      return view;
    }
    int origin = (int) Math.min((long) row.position() + first, Integer.MAX_VALUE);
    int from =
        text.styled() == null
            ? Math.clamp(origin, text.innerFrom(), text.innerTo())
            : text.styled().positionOf(origin);
    return from < 0 ? view : reveal(view, focused, text, from, last - first);
  }

  /** Brings part of the focused row's log line into view, if the row is shown as one. */
  public static View revealInLogLine(View view, int from, int to) {
    Row focused = view.document().row(view.focus());
    RowText text = view.painter().text(focused);
    boolean shown = text != null && text.styled() != null && from < text.innerTo();
    return text != null && shown ? reveal(view, focused, text, from, to - 1 - from) : view;
  }

  /** Shows the bytes of the focused row's text from {@code from} to {@code from + extent}. */
  private static View reveal(View view, Row focused, RowText text, int wanted, int extent) {
    int from = Math.max(wanted, text.innerFrom()); // A log line may be shown without its date.
    if (view.display().wrap() && !view.viewport.unwrapped().contains(focused.number())) {
      return Scrolling.keepFocusInView(
          view.withFocus(Wrapping.lineAt(view, focused.number(), from - text.whole().from())));
    }
    int room = view.painter().valueRoom(focused) - 2 * text.quotes();
    int start = start(view, focused, text);
    List<Glyph> shown = Glyphs.head(text.glyphsFrom(start, room), room - 2);
    long to = Math.min((long) from + extent, text.innerTo() - 1L);
    if (from < start || shown.isEmpty() || to >= shown.getLast().to()) {
      int context = (int) Math.max(0, room - (to - from) - 2) / 2;
      int match = text.whole().characterStart(from);
      List<Glyph> before = Glyphs.tail(text.glyphsBefore(match, context), context);
      return moveTo(view, focused, text, before.isEmpty() ? match : before.getFirst().from());
    }
    return view;
  }

  /** The position at which the row's text starts on the screen. */
  static int start(View view, Row row, RowText text) {
    if (sharedShift(view) > 0 && view.painter().scrollsWithOthers(row)) {
      List<Glyph> passed =
          Glyphs.head(text.glyphsFrom(text.innerFrom(), sharedShift(view)), sharedShift(view));
      return passed.isEmpty() ? text.innerFrom() : passed.getLast().to();
    }
    Integer offset = view.viewport.scrolled().get(row.number());
    return offset == null
        ? usualStart(view, row, text)
        : Math.min(text.innerFrom() + offset, lastStart(view, row, text));
  }

  /**
   * In a diff, a long string starts just before the first word in which it differs from the other.
   */
  private static int usualStart(View view, Row row, RowText text) {
    DiffPainter diff = view.marks() == null || text.styled() != null ? null : view.painter().diff;
    int first = diff == null ? -1 : diff.firstDifference(row);
    if (first <= CONTEXT) {
      return text.innerFrom();
    }
    int start = Math.min(text.whole().from() + first - CONTEXT, text.innerTo());
    return Math.min(text.whole().characterStart(start), lastStart(view, row, text));
  }

  /** The start from which the text's end is just in view. */
  private static int lastStart(View view, Row row, RowText text) {
    int room = view.painter().valueRoom(row) - 2 * text.quotes();
    List<Glyph> end = text.glyphsBefore(text.innerTo(), room);
    if (end.isEmpty() || (end.getFirst().from() == text.innerFrom() && Glyphs.width(end) <= room)) {
      return text.innerFrom();
    }
    List<Glyph> fitting = Glyphs.tail(end, room - 1);
    return fitting.isEmpty() ? end.getLast().from() : fitting.getFirst().from();
  }

  private static View moveTo(View view, Row row, RowText text, int position) {
    int start = Math.min(position, lastStart(view, row, text));
    if (view.painter().scrollsWithOthers(row)) {
      return withSharedShift(view, Glyphs.width(text.glyphsBefore(start, FURTHEST)));
    }
    return scrolled(view, row.number(), start - text.innerFrom());
  }

  private static View scrolled(View view, long row, int amount) {
    Map<Long, Integer> scrolled = new HashMap<>(view.viewport.scrolled());
    scrolled.put(row, amount);
    return view.with(view.viewport.shifted(view.viewport.outdent(), scrolled));
  }
}
