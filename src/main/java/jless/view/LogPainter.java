package jless.view;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import jless.document.Document;
import jless.document.Row;
import jless.format.Glyph;
import jless.format.Line;
import jless.format.Role;
import jless.format.Style;
import jless.json.Text;
import jless.json.Value;
import jless.output.log.LogRenderer;
import jless.scan.page.Kind;
import jless.search.RecordLines;
import org.jspecify.annotations.Nullable;

/** Paints log mode, in which a collapsed record is a log line and all else is as in data mode. */
final class LogPainter extends DataPainter {

  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT");
  private static final int DATE_BYTES = "2026-01-15T".length();

  /** After this many rows without a date, such as a long stack trace, it is shown again. */
  private static final int MOST_ROWS_TO_DATE = 100;

  LogPainter(View view) {
    super(view);
  }

  /** The row's log line; null if it is not shown as one. */
  private @Nullable StyledText logLine(Row row) {
    if (row.kind() != Kind.OBJECT || !view.outline.isCollapsed(row)) {
      return null;
    }
    return view.cache.styledTexts.computeIfAbsent(row.number(), this::render);
  }

  private @Nullable StyledText render(long row) {
    Document document = view.document();
    long end = document.valueEnd(row);
    if (end == Document.NONE
        || view.viewed().inUse().recordAt(document, row) != row
        || !RecordLines.fitsInLine(document, row, end)) {
      return null;
    }
    LogRenderer renderer = Objects.requireNonNullElseGet(view.cache.renderer, this::newRenderer);
    view.cache.renderer = renderer;
    return StyledText.of(
        renderer,
        view.viewed().sources().recordOf(Value.at(document, row)),
        view.display().theme());
  }

  private LogRenderer newRenderer() {
    LogRenderer renderer = view.display().log().renderer().get();
    return view.display().wrap() ? renderer.withLineBreaks() : renderer;
  }

  @Override
  void addLead(Row row, Line line, Highlighter highlighter) {
    if (logLine(row) == null) {
      super.addLead(row, line, highlighter);
    } else {
      addMarker(row, line, "▶ ", "  ");
    }
  }

  @Override
  int indentation(Row row) {
    return logLine(row) == null ? super.indentation(row) : 0;
  }

  @Override
  @Nullable RowText text(Row row) {
    StyledText log = logLine(row);
    if (log == null) {
      return super.text(row);
    }
    Text line = log.text();
    return new RowText(
        leavesOutDate(row.number(), line) ? line.slice(line.from() + DATE_BYTES, line.to()) : line,
        log);
  }

  /** Whether the line starts with a date that the nearest log line above it has too. */
  private boolean leavesOutDate(long row, Text line) {
    String date = view.display().log().everyDate() ? null : dateOf(line);
    if (date == null || Sideways.sharedShift(view) > 0) {
      return date != null;
    }
    // The first line on the screen shows its date. Wrapped lines must not depend on where the
    // screen starts.
    long highest = view.display().wrap() ? 0 : view.top().row();
    long above = row;
    for (int rows = 0; rows < MOST_ROWS_TO_DATE && above > highest; rows++) {
      long next = view.outline.up(above, 1);
      StyledText other = next == above ? null : logLine(view.document().row(next));
      String otherDate = other == null ? null : dateOf(other.text());
      if (otherDate != null) {
        return otherDate.equals(date);
      }
      above = next;
    }
    return false;
  }

  private static @Nullable String dateOf(Text line) {
    String start =
        new String(line.bytes(), line.from(), Math.min(line.length(), DATE_BYTES), ISO_8859_1);
    return DATE.matcher(start).matches() ? start : null;
  }

  @Override
  boolean hasNumbers() {
    return view.display().log().numbers();
  }

  @Override
  boolean scrollsWithOthers(Row row) {
    return !view.display().wrap() && (row.kind().isText() || logLine(row) != null);
  }

  @Override
  void add(Line line, List<Glyph> glyphs, Row row, Highlighter highlighter) {
    StyledText log = logLine(row);
    if (log == null || glyphs.isEmpty()) {
      super.add(line, glyphs, row, highlighter);
      return;
    }
    IntFunction<@Nullable Role> inLine =
        highlighter.inLogLine(row, log.text(), glyphs.getFirst().from(), glyphs.getLast().to());
    for (Glyph glyph : glyphs) {
      int origin = log.originOf(glyph.from());
      Role role = inLine.apply(glyph.from());
      Style own = role != null ? style(role) : log.styleAt(glyph.from());
      line.add(glyph, origin < 0 ? own : highlighted(row.rowAt(origin), origin, own, highlighter));
    }
  }
}
