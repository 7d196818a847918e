package jless.view;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;
import jless.document.Row;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Role;
import jless.format.Theme;
import jless.scan.page.Kind;

/** A container on one line: its count, and as many children as fit. */
final class Preview {
  /** Each child that lies in yet another page costs a decode, so a preview visits only so many. */
  private static final int MOST_PAGES = 8;

  private static final String MORE = ", …";

  /** Glyphs from a row, to be highlighted as that row would be; or punctuation, from no row. */
  private record Piece(List<Glyph> glyphs, long row, int pageNumber, int rowStart) {}

  private final List<Piece> pieces = new ArrayList<>();
  private final int room;
  private final boolean bareKeys;
  private int width;

  Preview(Document document, Row opener, int room, boolean bareKeys) {
    this.room = room;
    this.bareKeys = bareKeys;
    boolean closed = document.valueEnd(opener.number()) != Document.NONE;
    punctuate("(" + (closed ? Long.toString(document.childCount(opener.number())) : "…") + ") ");
    boolean object = opener.kind() == Kind.OBJECT;
    if (room - width < 3) {
      punctuate("…");
      return;
    }
    punctuate(object ? "{" : "[");
    addChildren(document, opener);
    punctuate(object ? "}" : "]");
  }

  boolean fits(int cells, boolean bare) {
    return room == cells && bareKeys == bare;
  }

  private void addChildren(Document document, Row opener) {
    int pages = 0;
    int page = opener.pageNumber();
    boolean first = true;
    for (long next = opener.number() + 1; ; first = false) {
      boolean known = next > 0 && next < document.rows() && pages <= MOST_PAGES;
      Row child = known ? document.row(next) : null;
      if (child != null && child.kind().isCloser()) {
        return;
      }
      next = child == null ? 0 : document.valueEnd(next) + 1;
      boolean last = next > 0 && next < document.rows() && document.kind(next).isCloser();
      int spare = room - width - 1 - (first ? 0 : 2) - (last ? 0 : MORE.length());
      if (child == null || !addChild(child, spare, first)) {
        punctuate(first ? "…" : MORE);
        return;
      }
      pages += child.pageNumber() == page ? 0 : 1;
      page = child.pageNumber();
    }
  }

  /** Adds the child if its key and some of its value fit. */
  private boolean addChild(Row child, int spare, boolean first) {
    List<Glyph> key = child.hasKey() ? Label.of(child, bareKeys, spare) : List.of();
    int cells = spare - (key.isEmpty() ? 0 : Glyphs.width(key) + 2);
    Kind kind = child.kind();
    Body body = Body.of(child);
    List<Glyph> value =
        cells < 1 || kind.isOpener()
            ? List.of()
            : Glyphs.from(child.page(), body.from(), body.to(), body.spelling(), cells);
    boolean whole =
        kind.isOpener()
            ? cells >= 3
            : !value.isEmpty() && value.getLast().to() == body.to() && Glyphs.width(value) <= cells;
    if (!whole && (kind != Kind.STRING || cells < 5)) {
      return false;
    }
    punctuate(first ? "" : ", ");
    add(key, child);
    punctuate(key.isEmpty() ? "" : ": ");
    add(whole ? value : Glyphs.head(value, cells - 2), child);
    punctuate(kind == Kind.OBJECT ? "{…}" : kind == Kind.ARRAY ? "[…]" : whole ? "" : "…\"");
    return true;
  }

  private void add(List<Glyph> glyphs, Row row) {
    pieces.add(new Piece(glyphs, row.number(), row.pageNumber(), row.page().keyStart(row.index())));
    width += Glyphs.width(glyphs);
  }

  /** Every character of the text is one cell wide. */
  private void punctuate(String text) {
    pieces.add(
        new Piece(
            text.isEmpty() ? List.of() : List.of(new Glyph(text, text.length(), 0, 0)),
            Document.NONE,
            0,
            0));
    width += text.length();
  }

  void paint(Line line, Theme theme, Marks marks) {
    for (Piece piece : pieces) {
      for (Glyph glyph : piece.glyphs()) {
        Role mark =
            piece.row() == Document.NONE
                ? null
                : marks.at(piece.row(), piece.pageNumber(), piece.rowStart(), glyph.from());
        line.add(glyph, theme.style(mark != null ? mark : Role.PREVIEW));
      }
    }
  }
}
