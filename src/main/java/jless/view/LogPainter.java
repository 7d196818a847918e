package jless.view;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import jless.document.Document;
import jless.document.Row;
import jless.format.Glyph;
import jless.format.Line;
import jless.format.Role;
import jless.format.Style;
import jless.json.Value;
import jless.output.log.LogRenderer;
import jless.scan.page.Kind;
import jless.search.RecordLines;
import org.jspecify.annotations.Nullable;

/** Paints log mode, in which a collapsed record is a log line and all else is as in data mode. */
final class LogPainter extends DataPainter {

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
        || view.viewed().records().recordAt(document, row) != row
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
    LogRenderer renderer = view.display().logLines().get();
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
    return log == null ? super.text(row) : new RowText(log.text(), log);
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
