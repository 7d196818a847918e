package jless.view;

import java.util.List;
import java.util.Set;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Out;
import jless.format.Role;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Text;
import jless.json.Value;
import jless.output.table.TableSink;
import jless.records.Field;
import jless.records.Sources;
import jless.scan.page.Kind;

/**
 * One cell of a table as it is shown.
 *
 * @param row the row of its value; {@link Document#NONE} if the record has none
 * @param verbatim whether the glyphs' positions are those of that row, so that matches can be
 *     marked
 */
record Cell(long row, List<Glyph> glyphs, Role role, boolean verbatim) {
  static final int WIDEST = 40;

  /** No more of a cell than this is read. */
  private static final int LONGEST = 300;

  /** The members of a larger record are not gone through for each of its cells. */
  private static final int MOST_MEMBERS = 20_000;

  private static final Cell ABSENT = new Cell(Document.NONE, Glyphs.of("·"), Role.PREVIEW, false);
  private static final Cell UNKNOWN = new Cell(Document.NONE, Glyphs.of("?"), Role.PREVIEW, false);

  static Cell of(Document document, long record, Field column, boolean chosen, Sources sources) {
    if (column.property() == Field.Property.KEY) {
      return labelOf(document, record, true);
    }
    try {
      long end = document.childrenEnd(document.kind(record).isOpener() ? record : Document.NONE);
      if (document.kind(record) == Kind.OBJECT
          && end - record > MOST_MEMBERS
          && document.childCount(record) > MOST_MEMBERS) {
        return UNKNOWN;
      }
      Value value =
          TableSink.cellOf(sources.recordOf(Value.at(document, record)), column.reader(), chosen);
      return value == null || value.kind().isText() ? ABSENT : of(value);
    } catch (NotIndexedYet _) {
      return UNKNOWN;
    }
  }

  private static Cell of(Value value) {
    // A property, or a field inside an envelope, has no row of its own.
    boolean hasRow = value.isIndexed();
    long row = hasRow ? value.row() : Document.NONE;
    if (value.isContainer()) {
      Out start = Out.inMemory();
      start.collect(
          LONGEST, out -> new JsonWriter(out, Layout.ONE_LINE).showingEscapes().write(value));
      return new Cell(row, Glyphs.of(start.toString()), Role.PREVIEW, false);
    }
    // A string keeps its quotes only where it could be taken for something else.
    Text token = value.token();
    Text inner = token.inner();
    boolean quoted =
        inner.length() == 0
            || (inner.length() <= 5
                && Set.of("null", "true", "false", "·").contains(inner.toString()));
    return new Cell(row, (quoted ? token : inner).glyphs(LONGEST), Role.of(value.kind()), hasRow);
  }

  /** A record's key if it has one and that is wanted; otherwise its index. */
  static Cell labelOf(Document document, long record, boolean byKey) {
    Value value = Value.at(document, record);
    return byKey && value.hasKey()
        ? new Cell(record, value.label().inner().glyphs(LONGEST), Role.KEY, true)
        : new Cell(record, Glyphs.of(Long.toString(value.index())), Role.INDEX, false);
  }

  boolean isRightAligned() {
    return role == Role.NUMBER || role == Role.INDEX;
  }

  int width() {
    return Math.min(WIDEST, Glyphs.width(glyphs));
  }
}
