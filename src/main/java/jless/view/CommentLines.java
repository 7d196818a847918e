package jless.view;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;
import jless.document.Row;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Role;
import jless.format.Style;
import jless.json.RowComment;
import jless.json.Text;
import jless.scan.page.Comment.Place;
import org.jspecify.annotations.Nullable;

/**
 * The comments that are shown with a visible row, laid out: on lines above it, after its value, and
 * on lines below it. They are always wrapped, so none is ever cut short.
 *
 * <p>Where a closer has no line of its own, its comments go elsewhere. One that trails it trails
 * the opener, and those above it, which end the container, come below the container's last row.
 */
public final class CommentLines {
  /**
   * The {@link ScreenLine#offset} of the first line below a row. Those above have negative ones.
   */
  static final int FIRST_BELOW = Integer.MAX_VALUE - (1 << 20);

  private static final CommentLines NONE = new CommentLines();
  private static final int GAP = 2;

  /** A preview gives way to a comment until it is this narrow. */
  private static final int LEAST_PREVIEW = 12;

  /** All that the layout depends on, while the document and the display stay the same. */
  record CacheKey(long row, boolean collapsed, Mode mode, int indentation, int width) {}

  /** Part of a comment, and the column at which it starts if it has a line of its own. */
  private record Piece(RowComment source, List<Glyph> glyphs, int column) {}

  private final List<Piece> above = new ArrayList<>();
  private final List<Piece> inline = new ArrayList<>();
  private final List<Piece> below = new ArrayList<>();
  private int inlineWidth;

  private CommentLines() {}

  static CommentLines of(View view, long number) {
    if (!RowComment.occurIn(view.document()) || !view.mode().isTree()) {
      return NONE;
    }
    Row row = view.document().row(number);
    int indentation = view.painter().commentColumn(row);
    CacheKey key =
        new CacheKey(number, view.outline.isCollapsed(row), view.mode(), indentation, view.width());
    CommentLines lines = view.cache.comments.get(key);
    if (lines == null) {
      lines = new CommentLines();
      lines.layOut(view, row);
      view.cache.keepComments(key, lines);
    }
    return lines;
  }

  private void layOut(View view, Row row) {
    Document document = view.document();
    boolean hidesClosers = view.mode() != Mode.LINE;
    boolean collapsed = row.kind().isOpener() && view.outline.isCollapsed(row);
    boolean standsForCloser = collapsed || (row.kind().isOpener() && hidesClosers);
    long end = standsForCloser ? document.valueEnd(row.number()) : Document.NONE;
    int column = view.painter().commentColumn(row);
    List<RowComment> own = shown(view, row.number());
    List<RowComment> ofEnd = end == Document.NONE ? List.of() : shown(view, end);
    List<RowComment> trailing = new ArrayList<>(own);
    trailing.addAll(ofEnd);
    trailing.removeIf(each -> each.place() == Place.ABOVE || each.place() == Place.BELOW);

    boolean closer = row.kind().isCloser();
    wrap(own, Place.ABOVE, column + (closer ? GAP : 0), view, above);
    addTrailing(view, row, trailing, column + GAP);
    wrap(own, Place.BELOW, column, view, below);
    if (collapsed) {
      wrap(ofEnd, Place.BELOW, column, view, below);
    }
    long last = collapsed ? end : row.number();
    for (long next = last + 1;
        hidesClosers && last != Document.NONE && isCloser(document, next);
        next++) {
      int outer = view.painter().commentColumn(document.row(next));
      wrap(shown(view, next), Place.ABOVE, outer + GAP, view, below);
      wrap(shown(view, next), Place.BELOW, outer, view, below);
    }
  }

  private static boolean isCloser(Document document, long row) {
    return row < document.rows() && document.kind(row).isCloser();
  }

  private static List<RowComment> shown(View view, long row) {
    List<RowComment> all = RowComment.of(view.document(), row);
    all.removeIf(each -> !view.display().comments() && roleOf(each) == Role.COMMENT);
    return all;
  }

  private static Role roleOf(RowComment comment) {
    return switch (comment.place()) {
      case LABEL -> Role.ANCHOR;
      case ERROR -> Role.PROBLEM;
      case ABOVE, TRAILING, BELOW -> Role.COMMENT;
    };
  }

  /** Puts each comment after the value for as long as they fit there, and the rest below. */
  private void addTrailing(View view, Row row, List<RowComment> trailing, int column) {
    int room = trailing.isEmpty() ? 0 : roomAfterValue(view, row);
    for (RowComment each : trailing) {
      List<Glyph> glyphs = each.text().glyphs(Math.max(0, room));
      int width = GAP + Glyphs.width(glyphs);
      if (below.isEmpty() && inlineWidth + width <= room) {
        inline.add(new Piece(each, glyphs, 0));
        inlineWidth += width;
      } else {
        wrap(List.of(each), each.place(), column, view, below);
      }
    }
  }

  /** The cells that are left on the last line of a row's value. */
  private static int roomAfterValue(View view, Row row) {
    RowPainter painter = view.painter();
    int room = painter.roomAfterLead(row);
    Text wrapped = view.display().wrap() ? painter.wrappedText(row) : null;
    if (wrapped != null) {
      int start = Wrapping.lineAt(view, row.number(), Integer.MAX_VALUE).offset();
      int cells = start == 0 ? room : painter.continuationRoom(row);
      return cells
          - Glyphs.width(wrapped.slice(wrapped.from() + start, wrapped.to()).wrappedGlyphs(cells));
    }
    RowText text = painter.text(row);
    if (text == null) {
      return room - (row.kind().isOpener() && painter.hasPreview(row) ? LEAST_PREVIEW : 2);
    }
    // A value that is cut short anyway can spare a third of its room.
    int width = Glyphs.width(text.whole().glyphs(room));
    return width > room ? room / 3 : room - width;
  }

  private static void wrap(
      List<RowComment> comments, Place place, int column, View view, List<Piece> lines) {
    int room = Math.max(1, view.width() - column);
    for (RowComment each : comments) {
      if (each.place() != place) {
        continue;
      }
      Text rest = each.text();
      do {
        List<Glyph> glyphs = rest.glyphs(room + 1);
        glyphs = glyphs.subList(0, Wrapping.lineEnd(glyphs, 0, room));
        lines.add(new Piece(each, glyphs, column));
        rest = rest.slice(glyphs.isEmpty() ? rest.to() : glyphs.getLast().to(), rest.to());
      } while (rest.length() > 0);
    }
  }

  int linesAbove() {
    return above.size();
  }

  int linesBelow() {
    return Math.min(below.size(), Integer.MAX_VALUE - FIRST_BELOW);
  }

  /** The cells that the comments after the value take. */
  int inlineWidth() {
    return inlineWidth;
  }

  static boolean isCommentLine(ScreenLine line) {
    return line.offset() < 0 || line.offset() >= FIRST_BELOW;
  }

  Line paint(int offset, RowPainter painter, Highlighter highlighter) {
    Piece piece = offset < 0 ? above.get(above.size() + offset) : below.get(offset - FIRST_BELOW);
    Line line = new Line(painter.view.width()).pad(piece.column(), Style.PLAIN);
    return add(piece, line, painter, highlighter);
  }

  Line addInline(Line line, RowPainter painter, Highlighter highlighter) {
    for (Piece piece : inline) {
      add(piece, line.pad(GAP, Style.PLAIN), painter, highlighter);
    }
    return line;
  }

  private static Line add(Piece piece, Line line, RowPainter painter, Highlighter highlighter) {
    Style style = painter.style(roleOf(piece.source()));
    for (Glyph glyph : piece.glyphs()) {
      line.add(
          glyph, painter.highlighted(piece.source().holder(), glyph.from(), style, highlighter));
    }
    return line;
  }

  /**
   * Goes to the value that the comment at a position in a row is shown with, and scrolls to that
   * part of the comment. Returns null if the position is not in a comment.
   */
  public static @Nullable View reveal(View view, long row, int position) {
    Document document = view.document();
    if (!RowComment.occurIn(document) || row < 0 || !view.mode().isTree()) {
      return null;
    }
    for (RowComment each : RowComment.of(document, row)) {
      if (each.holds(position)) {
        long owner = each.place() == Place.TRAILING ? document.valueStart(row) : row;
        View moved = Motions.toRow(view, owner, false);
        int offset = of(moved, moved.focus()).offsetOf(each, each.holder().position() + position);
        View there = moved.withFocus(new ScreenLine(moved.focus(), offset));
        return Scrolling.isFocusOnScreen(there) ? moved : Scrolling.keepFocusInView(there);
      }
    }
    return null;
  }

  /** The offset of the line that shows a position in a comment; 0 if it has no line of its own. */
  private int offsetOf(RowComment comment, int position) {
    int index = indexOf(above, comment, position);
    if (index >= 0) {
      return index - above.size();
    }
    index = indexOf(below, comment, position);
    return index >= 0 && index < linesBelow() ? FIRST_BELOW + index : 0;
  }

  private static int indexOf(List<Piece> lines, RowComment comment, int position) {
    for (int i = 0; i < lines.size(); i++) {
      Piece piece = lines.get(i);
      if (piece.source().holder().pageNumber() == comment.holder().pageNumber()
          && piece.source().comment().equals(comment.comment())
          && (piece.glyphs().isEmpty() || position <= piece.glyphs().getLast().to())) {
        return i;
      }
    }
    return -1;
  }
}
