package jless.view;

import java.util.List;
import java.util.function.IntFunction;
import jless.document.Document;
import jless.document.Row;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Role;
import jless.format.Style;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Text;
import jless.json.Value;
import jless.output.diff.Marks;
import jless.output.log.FileLabels;
import jless.records.Sources;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** Sets out one line of the screen: number, marker, label and value. Each mode has a subclass. */
abstract sealed class RowPainter permits DataPainter, LinePainter {
  /** However deep a row is, its indentation leaves it this many cells. */
  private static final int LEAST_ROOM = 24;

  final View view;

  /** Null unless it is a diff. */
  final @Nullable DiffPainter diff;

  RowPainter(View view) {
    Marks marks = view.marks();
    this.diff = marks == null ? null : new DiffPainter(view, marks);
    this.view = view;
  }

  /** Adds all that comes between the number and the value. */
  abstract void addLead(Row row, Line line, Highlighter highlighter);

  /** Whether an opener is followed by a preview of its children. */
  abstract boolean hasPreview(Row opener);

  /** Whether rows are set out as JSON, with quotes round every key and commas between values. */
  abstract boolean isJson();

  /** The row's text that can be scrolled; null for a container. */
  @Nullable RowText text(Row row) {
    if (view.outline.folds().isSummary(row.number())) {
      return null;
    }
    Kind kind = row.kind();
    StyledText colored = colored(row);
    if (colored != null) {
      return new RowText(colored.text(), colored);
    }
    return kind.isObject() || kind.isArray() || kind.isCloser()
        ? null
        : new RowText(Value.of(row).token(), null);
  }

  /** The row in its own colours, if it is a text line that has colour codes. */
  private @Nullable StyledText colored(Row row) {
    return !row.kind().isText()
        ? null
        : view.cache.styledTexts.computeIfAbsent(
            row.number(), _ -> StyledText.ofColored(Value.of(row).token(), view.display().theme()));
  }

  boolean hasNumbers() {
    return view.display().numbers();
  }

  /** Whether the row's text scrolls sideways together with that of other such rows. */
  boolean scrollsWithOthers(Row row) {
    return false;
  }

  int indentation(Row row) {
    int levels = Math.max(0, row.depth() - view.viewport.outdent());
    return Math.min(
        2 * levels, Math.max(view.width() / 4, view.width() - gutterWidth() - LEAST_ROOM));
  }

  /** {@code distance} is how many visible rows it is from the focus. */
  final Line paint(ScreenLine at, long distance, Highlighter highlighter) {
    CommentLines comments = CommentLines.of(view, at.row());
    if (CommentLines.isCommentLine(at)) {
      return comments.paint(at.offset(), this, highlighter);
    }
    Row row = view.document().row(at.row());
    Line line = new Line(view.width());
    Text wrapped = view.display().wrap() ? wrappedText(row) : null;
    if (diff != null) {
      diff.addMargin(row, line);
    }
    if (at.offset() > 0) {
      line.pad(gutterWidth() + indentation(row) + 4 - line.width(), Style.PLAIN);
    } else if (diff != null && view.outline.folds().isSummary(row.number())) {
      addNumber(row, distance, line);
      addMarker(row, line.pad(indentation(row), Style.PLAIN), "▶ ", "▷ ");
      diff.addSummary(row, line, isFocused(row) ? style(Role.FOCUS) : Style.PLAIN);
      return line;
    } else {
      addNumber(row, distance, line);
      addAllBeforeValue(row, line, highlighter);
    }
    int next = wrapped == null ? -1 : Wrapping.after(view, at);
    boolean comma = next < 0 && hasComma(row);
    if (wrapped != null) {
      Text part =
          wrapped.slice(
              wrapped.from() + at.offset(), next < 0 ? wrapped.to() : wrapped.from() + next);
      add(line, part.wrappedGlyphs(line.room()), row, highlighter);
    } else {
      addValue(
          row,
          line,
          line.room() - (comma ? 1 : 0) - comments.inlineWidth() - noteOf(row).length(),
          highlighter);
    }
    line.add(comma ? "," : "", style(Role.PUNCTUATION))
        .add(next < 0 ? noteOf(row) : "", style(Role.CHANGED));
    return next < 0 ? comments.addInline(line, this, highlighter) : line;
  }

  private void addAllBeforeValue(Row row, Line line, Highlighter highlighter) {
    addLead(row, line, highlighter);
    if (diff != null) {
      diff.addBeforeValue(row, line);
    }
  }

  private String noteOf(Row row) {
    return diff == null ? "" : diff.noteOf(row);
  }

  final Style style(Role role) {
    return view.display().theme().style(role);
  }

  final boolean isFocused(Row row) {
    return row.number() == view.focus();
  }

  private int gutterWidth() {
    boolean shown = hasNumbers() || view.display().relativeNumbers();
    int margin = diff == null ? 0 : DiffPainter.MARGIN;
    return margin + (shown ? Math.max(2, Long.toString(view.document().rows()).length()) + 1 : 0);
  }

  private void addNumber(Row row, long distance, Line line) {
    Display display = view.display();
    if (!hasNumbers() && !display.relativeNumbers()) {
      return;
    }
    boolean absolute = hasNumbers() && (isFocused(row) || !display.relativeNumbers());
    String digits = Long.toString(absolute ? row.number() + 1 : distance);
    // As in vim, the one absolute number among relative ones stands to the left.
    line.pad(
        absolute && display.relativeNumbers()
            ? 0
            : gutterWidth() - line.width() - 1 - digits.length(),
        Style.PLAIN);
    line.add(digits, style(isFocused(row) ? Role.FOCUS_NUMBER : Role.LINE_NUMBER));
    line.pad(gutterWidth() - line.width(), Style.PLAIN);
  }

  /** Adds the focus's marker, and in a merge the label of a top-level value's file. */
  final Line addMarker(Row row, Line line, String focused, String unfocused) {
    line.add(
        isFocused(row) ? focused : unfocused,
        style(isFocused(row) ? Role.FOCUS_NUMBER : Role.PREVIEW));
    Sources sources = view.viewed().sources();
    if (sources.areMerged() && row.depth() == 0 && !row.kind().isCloser()) {
      if (view.cache.fileLabels == null) {
        view.cache.fileLabels = FileLabels.brief(sources.names(), view.display().theme());
      }
      int file = sources.recordOf(Value.at(view.document(), row.number())).fileNumber();
      line.add(view.cache.fileLabels.text(file), view.cache.fileLabels.style(file))
          .add(" ", Style.PLAIN);
    }
    return line;
  }

  final void addLabel(Row row, Line line, Highlighter highlighter) {
    if (!row.hasLabel()) {
      return;
    }
    int cells = Math.max(line.room() / 2, line.room() - 12);
    Text label = Label.of(Value.of(row), !isJson());
    StyledText colored = row.hasKey() ? null : StyledText.ofColored(label, view.display().theme());
    List<Glyph> key = (colored == null ? label : colored.text()).glyphs(cells);
    List<Glyph> fitting = Glyphs.head(key, Glyphs.width(key) > cells ? cells - 1 : cells);
    Style style =
        style(row.hasKey() ? Role.KEY : Role.TEXT)
            .plus(isFocused(row) ? style(Role.FOCUS) : Style.PLAIN);
    addStyled(line, fitting, row, colored, _ -> style, highlighter);
    line.add(fitting.size() < key.size() ? "…" : "", style)
        .add(Layout.afterKey(row.depth()), style(Role.PUNCTUATION));
  }

  private void addValue(Row row, Line line, int room, Highlighter highlighter) {
    RowText text = text(row);
    if (text != null) {
      addTruncated(row, text, line, room, highlighter);
    } else if (diff != null && diff.holdsChanges(row) && hasPreview(row)) {
      diff.addContainer(row, line);
    } else if (row.kind().isOpener() && hasPreview(row)) {
      Preview preview = view.cache.previews.get(row.number());
      if (preview == null || !preview.fits(room, !isJson())) {
        preview = new Preview(view.document(), row, room, !isJson());
        view.cache.previews.put(row.number(), preview);
      }
      preview.paint(line, view.display().theme(), highlighter);
    } else if (row.isMissing()) {
      line.add("… (breaks off)", style(Role.PROBLEM));
    } else {
      add(line, Value.of(row).token().glyphs(2), row, highlighter);
    }
  }

  private void addTruncated(Row row, RowText text, Line line, int room, Highlighter highlighter) {
    Text whole = text.whole();
    int start = Sideways.start(view, row, text);
    boolean scrolled = start > text.innerFrom();
    int cells = room - 2 * text.quotes() - (scrolled ? 1 : 0);
    List<Glyph> glyphs = text.glyphsFrom(start, Math.max(0, cells));
    boolean fits =
        Glyphs.width(glyphs) <= cells
            && (glyphs.isEmpty() || glyphs.getLast().to() == text.innerTo());
    add(line, whole.slice(whole.from(), text.innerFrom()).glyphs(1), row, highlighter);
    line.add(scrolled ? "…" : "", style(Role.PREVIEW));
    add(line, fits ? glyphs : Glyphs.head(glyphs, cells - 1), row, highlighter);
    line.add(fits ? "" : "…", style(Role.PREVIEW));
    add(line, whole.slice(text.innerTo(), whole.to()).glyphs(1), row, highlighter);
  }

  /** Adds glyphs of the row's text, each in its style. */
  void add(Line line, List<Glyph> glyphs, Row row, Highlighter highlighter) {
    Style style = JsonWriter.styleOf(Value.of(row), Role.of(row.kind()), view.display().theme());
    addStyled(
        line,
        glyphs,
        row,
        colored(row),
        diff == null ? _ -> style : diff.stylesOf(row, style),
        highlighter);
  }

  /** Adds glyphs of the row's own bytes, or if there is a {@code colored} text, of that. */
  private void addStyled(
      Line line,
      List<Glyph> glyphs,
      Row row,
      @Nullable StyledText colored,
      IntFunction<Style> styles,
      Highlighter highlighter) {
    for (Glyph glyph : glyphs) {
      int origin = colored == null ? glyph.from() : colored.originOf(glyph.from());
      Style style = styles.apply(origin);
      line.add(
          glyph,
          highlighted(
              row,
              origin,
              colored == null ? style : style.plus(colored.styleAt(glyph.from())),
              highlighter));
    }
  }

  final Style highlighted(Row row, int position, Style otherwise, Highlighter highlighter) {
    Role role = highlighter.at(row, position);
    return role == null ? otherwise : style(role);
  }

  private boolean hasComma(Row row) {
    long next =
        !isJson() || row.depth() == 0 || view.outline.isExpanded(row)
            ? Document.NONE
            : view.outline.next(row.number());
    return next != Document.NONE && !view.document().kind(next).isCloser();
  }

  /** The row's text, if it is of a kind that wraps. */
  final @Nullable Text wrappedText(Row row) {
    Kind kind = row.kind();
    RowText text = kind == Kind.STRING || kind.isText() || kind == Kind.OBJECT ? text(row) : null;
    return text == null || view.viewport.unwrapped().contains(row.number()) ? null : text.whole();
  }

  /** The cells for the value on the row's first line. */
  final int valueRoom(Row row) {
    // A wrapped value is laid out first, and its comments take what is left.
    return roomAfterLead(row)
        - (view.display().wrap() ? 0 : CommentLines.of(view, row.number()).inlineWidth());
  }

  /** The column of the row's key, which its comments are aligned with. */
  final int commentColumn(Row row) {
    return gutterWidth() + indentation(row) + 2;
  }

  /** The cells for the value and its trailing comments on the row's first line. */
  final int roomAfterLead(Row row) {
    Line line = new Line(view.width()).pad(gutterWidth(), Style.PLAIN);
    addAllBeforeValue(row, line, Highlighter.NONE);
    return line.room() - (hasComma(row) ? 1 : 0) - noteOf(row).length();
  }

  /** The cells for the value on the further lines of a wrapped row. */
  final int continuationRoom(Row row) {
    return view.width() - gutterWidth() - indentation(row) - 4 - (isJson() ? 1 : 0);
  }
}
