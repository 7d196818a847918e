package jless.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jless.document.Document;
import jless.document.PageTable;
import jless.document.Row;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Layout;
import jless.format.Line;
import jless.format.Role;
import jless.format.Style;
import jless.log.LogRenderer;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** Sets out one line of the screen: number, marker, indentation, label and value. */
final class RowPainter {
  /** However deep a row is, its indentation leaves it this many cells. */
  private static final int LEAST_ROOM = 24;

  /** A longer record gets a preview, not a log line. */
  private static final int LONGEST_RECORD_BYTES = 8 << 20;

  private static final int CACHED_ROWS = 512;

  private final View view;
  private final Map<Long, Preview> previews = new HashMap<>();
  private final Map<Long, Long> indexes = new HashMap<>();
  private final Map<Long, LogLine> logLines = new HashMap<>();
  private @Nullable LogRenderer renderer;

  RowPainter(View view) {
    this.view = view;
  }

  /** To be called when the document has changed. */
  void forget() {
    previews.clear();
    indexes.clear();
    logLines.clear();
  }

  void forgetRenderer() {
    renderer = null;
    logLines.clear();
  }

  /** {@code distance} is how many visible rows it is from the focus. */
  Line paint(Place place, long distance, Marks marks) {
    if (previews.size() + indexes.size() + logLines.size() > CACHED_ROWS) {
      forget();
    }
    Row row = view.document.row(place.row());
    Line line = new Line(view.width);
    Body wrapped = view.display.wrap() ? wrappedBody(row) : null;
    if (place.offset() > 0) {
      line.pad(gutterWidth(), Style.PLAIN).pad(indentation(row) + 4, Style.PLAIN);
    } else {
      number(row, distance, line);
      lead(row, line, marks);
    }
    int next = wrapped == null ? -1 : view.wrapping.after(place);
    boolean comma = next < 0 && hasComma(row);
    if (wrapped != null) {
      int end = next < 0 ? wrapped.to() : wrapped.from() + next;
      add(
          line,
          Glyphs.from(
              wrapped.page(),
              wrapped.from() + place.offset(),
              end,
              wrapped.wrappedSpelling(),
              line.room()),
          row,
          wrapped,
          marks);
    } else {
      value(row, line, line.room() - (comma ? 1 : 0), marks);
    }
    return comma ? line.add(",", style(Role.PUNCTUATION)) : line;
  }

  private Style style(Role role) {
    return view.display.theme().style(role);
  }

  private int gutterWidth() {
    boolean shown = view.display.numbers() || view.display.relativeNumbers();
    return shown ? Math.max(2, Long.toString(view.document.rows()).length()) + 1 : 0;
  }

  private void number(Row row, long distance, Line line) {
    Display display = view.display;
    if (!display.numbers() && !display.relativeNumbers()) {
      return;
    }
    boolean focused = row.number() == view.focus();
    boolean absolute = display.numbers() && (focused || !display.relativeNumbers());
    String digits = Long.toString(absolute ? row.number() + 1 : distance);
    // As in vim, the one absolute number among relative ones stands to the left.
    line.pad(
        absolute && display.relativeNumbers() ? 0 : gutterWidth() - 1 - digits.length(),
        Style.PLAIN);
    line.add(digits, style(focused ? Role.FOCUS_NUMBER : Role.LINE_NUMBER));
    line.pad(gutterWidth() - line.width(), Style.PLAIN);
  }

  private int indentation(Row row) {
    int levels = isLogLine(row) ? 0 : Math.max(0, row.depth() - view.outdent);
    return Math.min(2 * levels, Math.max(view.width / 4, view.width - gutterWidth() - LEAST_ROOM));
  }

  /** Adds all that comes between the number and the value. */
  private void lead(Row row, Line line, Marks marks) {
    boolean focused = row.number() == view.focus();
    boolean tree = view.mode != Mode.LINE;
    String marker = focused ? "▶ " : "  ";
    if (tree && row.kind().isOpener() && !isLogLine(row)) {
      marker = view.outline.isCollapsed(row) ? focused ? "▶ " : "▷ " : focused ? "▼ " : "▽ ";
    }
    line.pad(tree ? indentation(row) : 0, Style.PLAIN);
    line.add(marker, style(focused ? Role.FOCUS_NUMBER : Role.PREVIEW));
    line.pad(tree ? 0 : indentation(row), Style.PLAIN);
    Style emphasis = focused ? style(Role.FOCUS) : Style.PLAIN;
    if (isLogLine(row)) {
      return;
    }
    if (row.hasKey() || row.hasPrefix()) {
      int cells = Math.max(line.room() / 2, line.room() - 12);
      List<Glyph> key = Label.of(row, tree, cells);
      List<Glyph> fitting = Glyphs.head(key, Glyphs.width(key) > cells ? cells - 1 : cells);
      Style style = style(row.hasKey() ? Role.KEY : Role.TEXT).plus(emphasis);
      for (Glyph glyph : fitting) {
        line.add(glyph, marked(row, glyph.from(), style, marks));
      }
      line.add(fitting.size() < key.size() ? "…" : "", style)
          .add(Layout.afterKey(row.depth()), style(Role.PUNCTUATION));
    } else if (tree && row.depth() > 0) {
      long index = indexes.computeIfAbsent(row.number(), view.document::indexInParent);
      line.add("[" + index + "]", focused ? emphasis : style(Role.INDEX))
          .add(": ", style(Role.PUNCTUATION));
    }
  }

  private void value(Row row, Line line, int room, Marks marks) {
    Body body = body(row);
    if (body != null) {
      truncated(row, body, line, room, marks);
    } else if (row.kind().isOpener() && (view.mode != Mode.LINE || view.outline.isCollapsed(row))) {
      Preview preview = previews.get(row.number());
      if (preview == null || !preview.fits(room, view.mode != Mode.LINE)) {
        preview = new Preview(view.document, row, room, view.mode != Mode.LINE);
        previews.put(row.number(), preview);
      }
      preview.paint(line, view.display.theme(), marks);
    } else if (row.page().isMissing(row.index())) {
      line.add("… (breaks off)", style(Role.PROBLEM));
    } else {
      Body bracket = Body.of(row);
      add(
          line,
          Glyphs.from(row.page(), bracket.from(), bracket.to(), bracket.spelling(), 2),
          row,
          bracket,
          marks);
    }
  }

  private void truncated(Row row, Body body, Line line, int room, Marks marks) {
    int start = Sideways.start(view, row, body);
    boolean scrolled = start > body.innerFrom();
    int cells = room - 2 * body.quotes() - (scrolled ? 1 : 0);
    List<Glyph> glyphs = body.glyphsFrom(start, Math.max(0, cells));
    boolean whole =
        Glyphs.width(glyphs) <= cells
            && (glyphs.isEmpty() || glyphs.getLast().to() == body.innerTo());
    add(
        line,
        body.quotes() == 0 ? List.of() : List.of(new Glyph("\"", 1, body.from(), body.innerFrom())),
        row,
        body,
        marks);
    line.add(scrolled ? "…" : "", style(Role.PREVIEW));
    add(line, whole ? glyphs : Glyphs.head(glyphs, cells - 1), row, body, marks);
    line.add(whole ? "" : "…", style(Role.PREVIEW));
    add(
        line,
        body.quotes() == 0 ? List.of() : List.of(new Glyph("\"", 1, body.innerTo(), body.to())),
        row,
        body,
        marks);
  }

  private void add(Line line, List<Glyph> glyphs, Row row, Body body, Marks marks) {
    LogLine log = body.logLine();
    Style style =
        log == null && !glyphs.isEmpty()
            ? view.display.theme().styleOf(row.page(), row.index())
            : Style.PLAIN;
    for (Glyph glyph : glyphs) {
      if (log == null) {
        line.add(glyph, marked(row, glyph.from(), style, marks));
        continue;
      }
      int origin = log.originOf(glyph.from());
      Row source =
          origin < 0
              ? null
              : view.document.row(row.number() - row.index() + row.page().rowAt(origin));
      Style own = log.styleAt(glyph.from());
      line.add(glyph, source == null ? own : marked(source, origin, own, marks));
    }
  }

  private Style marked(Row row, int position, Style otherwise, Marks marks) {
    Role mark =
        marks.at(row.number(), row.pageNumber(), row.page().keyStart(row.index()), position);
    return mark == null ? otherwise : style(mark);
  }

  private boolean hasComma(Row row) {
    if (view.mode != Mode.LINE || row.depth() == 0 || view.outline.isExpanded(row)) {
      return false;
    }
    long next = view.outline.next(row.number());
    return next != Document.NONE && !view.document.kind(next).isCloser();
  }

  private boolean isLogLine(Row row) {
    if (view.mode != Mode.LOG
        || row.kind() != Kind.OBJECT
        || row.depth() > 1
        || !view.outline.isCollapsed(row)) {
      return false;
    }
    PageTable table = view.document.table();
    long end = view.document.valueEnd(row.number());
    return end != Document.NONE
        && row.depth() == view.recordParent() + 1
        && table.offset(table.pageOfRow(end) + 1) - table.offset(row.pageNumber())
            <= LONGEST_RECORD_BYTES;
  }

  /** The row's text that can be scrolled; null for a container. */
  @Nullable Body body(Row row) {
    if (!isLogLine(row)) {
      Kind kind = row.kind();
      return kind.isObject() || kind.isArray() || kind.isCloser() ? null : Body.of(row);
    }
    LogRenderer known = renderer != null ? renderer : view.display.logLines().get();
    renderer = known;
    return Body.of(
        logLines.computeIfAbsent(row.number(), _ -> LogLine.of(known, view.document, row)));
  }

  /** The row's text, if it is of a kind that wraps. */
  @Nullable Body wrappedBody(Row row) {
    return row.kind() == Kind.STRING || row.kind().isText() || isLogLine(row) ? body(row) : null;
  }

  /** The cells for the value on the row's first line. */
  int valueRoom(Row row) {
    Line line = new Line(view.width).pad(gutterWidth(), Style.PLAIN);
    lead(row, line, Marks.NONE);
    return line.room() - (hasComma(row) ? 1 : 0);
  }

  /** The cells for the value on the further lines of a wrapped row. */
  int continuationRoom(Row row) {
    return view.width - gutterWidth() - indentation(row) - 4 - (view.mode == Mode.LINE ? 1 : 0);
  }
}
