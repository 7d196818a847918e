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
import jless.json.Value;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** A container on one line: its count, and as many children as fit. */
final class Preview {
  /** Each child that lies in yet another page costs a decode, so a preview visits only so many. */
  private static final int MOST_PAGES = 8;

  private static final String MORE = ", …";
  private static final int LEAST_AFTER_TITLE = "(10) {…}".length();

  /** Glyphs from a row, to be highlighted as that row would be; or punctuation, from no row. */
  private record Piece(List<Glyph> glyphs, @Nullable Row row) {}

  private final List<Piece> pieces = new ArrayList<>();
  private final int room;
  private final boolean bareKeys;
  private int width;
  private int titlePieces;

  Preview(Document document, Row opener, int room, boolean bareKeys) {
    this.room = room;
    this.bareKeys = bareKeys;
    addTitle(KubernetesTitle.of(document, opener));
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

  /** Starts with the strings of some rows, as in {@code Service/shop}, if they fit. */
  private void addTitle(List<Row> rows) {
    for (Row row : rows) {
      add(Value.of(row).token().inner().glyphs(room), row);
      punctuate(pieces.size() < 2 * rows.size() - 1 ? "/" : " ");
    }
    if (width + LEAST_AFTER_TITLE > room) {
      pieces.clear();
      width = 0;
    }
    titlePieces = pieces.size();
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
    Value member = Value.of(child);
    List<Glyph> key = child.hasKey() ? Label.of(member, bareKeys).glyphs(spare) : List.of();
    int cells = spare - (key.isEmpty() ? 0 : Glyphs.width(key) + 2);
    Kind kind = child.kind();

    List<Glyph> value = cells < 1 || kind.isOpener() ? List.of() : member.token().glyphs(cells);
    boolean whole =
        kind.isOpener()
            ? cells >= 3
            : !value.isEmpty()
                && value.getLast().to() == member.end()
                && Glyphs.width(value) <= cells;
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
    pieces.add(new Piece(glyphs, row));
    width += Glyphs.width(glyphs);
  }

  /** Every character of the text is one cell wide. */
  private void punctuate(String text) {
    pieces.add(new Piece(List.of(new Glyph(text, text.length(), 0, 0)), null));
    width += text.length();
  }

  void paint(Line line, Theme theme, Highlighter highlighter) {
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      Role role = i < titlePieces ? Role.TEXT : Role.PREVIEW;
      for (Glyph glyph : piece.glyphs()) {
        Role mark = piece.row() == null ? null : highlighter.at(piece.row(), glyph.from());
        line.add(glyph, theme.style(mark != null ? mark : role));
      }
    }
  }
}
