package jless.output.diff;

import static java.util.Objects.requireNonNull;

import jless.diff.DiffListener;
import jless.diff.Place;
import jless.diff.Side;
import jless.document.Document;
import jless.document.Row;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.scan.page.Kind;
import jless.scan.scalar.Dialect;
import org.jspecify.annotations.Nullable;

/** Makes one tree of two inputs: the new one, with each old value before the place where it was. */
final class MergedTree implements DiffListener {
  /** Two scalars of no more bytes than this between them share a line. */
  private static final int SHORT_PAIR = 40;

  final Marks marks;
  final MergedStore store;

  private final Side older;
  private final Side newer;

  /** How many more rows the tree has than the new input, so far. */
  private long shift;

  private int depth;
  private boolean isOfLists;

  // The first row of the new input that has no mark yet, and its index among its siblings.
  private long nextRow;
  private long nextIndex;

  /** Whether the last mark is of unchanged values, and may get more. */
  private boolean inRun;

  /** An element that has moved. Its mark depends on whether changes in it follow. */
  private @Nullable Place moved;

  /** The last empty container of the new input that has been given a child. */
  private long filled = Document.NONE;

  /** Where in the new input the last top-level value was put in. */
  private long lastLineOffset = -1;

  MergedTree(Side older, Side newer) {
    this.older = older;
    this.newer = newer;
    this.marks = new Marks(older, newer);
    this.store = new MergedStore(newer.store());
  }

  @Override
  public void enter(Place container) {
    if (container.young().row() == Document.NONE) {
      isOfLists = true;
      if (!newer.isOfRecords()) {
        marks.setList();
      }
      return;
    }
    boolean hasMoved = container.equals(moved);
    if (hasMoved) {
      moved = null;
    }
    endRun(container.young());
    if (hasMoved) {
      marks.addChange(nextRow + shift);
    }
    if (container.isSecretPair()) {
      marks.addSecretPair(nextRow + shift);
    }
    add(
        hasMoved ? Mark.Type.MOVED_OPENER : Mark.Type.OPENER,
        container.young(),
        container.old().index());
    depth++;
    nextRow++;
    nextIndex = 0;
  }

  @Override
  public void leave(Place container, Place.Position end) {
    endRun(end);
    long opener = container.young().row();
    if (opener == Document.NONE) {
      return;
    }
    depth--;
    boolean wasEmpty = !newer.document().kind(opener).isOpener();
    add(
        Mark.Type.CLOSER,
        new Place.Position(true, wasEmpty ? opener : end.row(), container.young().index()),
        0);
    if (wasEmpty) {
      shift++;
    } else {
      nextRow++;
    }
    nextIndex = container.young().index() + 1;
  }

  @Override
  public void change(Op op, Place place) {
    if (place.equals(moved)) {
      // It is a secret, and is replaced whole.
      marks.addChange(nextRow + shift);
      moved = null;
    }
    endRun(place.young());
    switch (op) {
      case MOVE -> moved = place;
      case ADD -> addNew(Mark.Type.ADDED, place);
      case REMOVE -> {
        marks.addChange(nextRow + shift);
        addOld(Mark.Type.REMOVED, place);
      }
      case REPLACE -> {
        addOld(isShort(place) ? Mark.Type.SHORT_OLD : Mark.Type.OLD, place);
        addNew(Mark.Type.NEW, place);
      }
    }
  }

  private boolean isShort(Place place) {
    Value old = Value.at(older.document(), place.old().row());
    Value young = Value.at(newer.document(), place.young().row());
    return !old.isContainer()
        && !young.isContainer()
        && old.token().length() + young.token().length() <= SHORT_PAIR;
  }

  private void addNew(Mark.Type type, Place place) {
    marks.addChange(nextRow + shift);
    add(type, place.young(), place.old().index());
    nextRow = Value.at(newer.document(), nextRow).lastRow() + 1;
    nextIndex++;
  }

  private void addOld(Mark.Type type, Place place) {
    Value old = Value.at(older.document(), place.old().row());
    add(type, place.old(), 0);
    shift += old.lastRow() - old.row() + 1;
    if (depth == 0) {
      insertLine(old);
    } else {
      insertChild(old, requireNonNull(place.parent()).young().row());
    }
  }

  private void insertLine(Value old) {
    Document document = newer.document();
    long offset =
        document.awaitRow(nextRow) ? document.row(nextRow).sourceOffset() : newer.store().size();
    // A blank line after a text line would be a row.
    boolean endsLine = offset == lastLineOffset || offset == 0 || isLineFeedAt(offset - 1);
    lastLineOffset = offset;
    store.insert(
        offset,
        out -> {
          out.write(endsLine ? "" : "\n").write(Dialect.RECORD_SEPARATOR);
          new JsonWriter(out, Layout.MINIFIED).writeLine(old);
          out.write(old.kind() == Kind.TEXT_PIECE ? "\n" : "").write(Dialect.RECORD_SEPARATOR);
        });
  }

  private boolean isLineFeedAt(long offset) {
    byte[] one = new byte[1];
    newer.store().read(offset, one, 0, 1);
    return one[0] == '\n';
  }

  /** It goes straight after the row before it, since a comma may or may not follow that. */
  private void insertChild(Value old, long parent) {
    Row before = newer.document().row(nextRow - 1);
    boolean isFirst = before.number() == parent;
    boolean hasNone = isFirst && !before.kind().isOpener();
    boolean followsOne = hasNone ? filled == parent : !isFirst;
    if (hasNone) {
      filled = parent;
    }
    store.insert(
        hasNone ? before.tokenStart() + 1 : before.tokenEnd(),
        out -> {
          out.write(followsOne ? "," : "");
          if (old.hasKey()) {
            old.label().write(out).write(':');
          }
          new JsonWriter(out, Layout.MINIFIED).writeAsJson(old);
          out.write(isFirst && !hasNone ? "," : "");
        });
  }

  @Override
  public void reach(Place.Position next) {
    beginRun(next);
    if (next.row() > 0) {
      store.extendTo(newer.document().row(next.row() - 1).tokenEnd());
    }
  }

  /** Marks the values before a position as unchanged, and perhaps some after it. */
  private void beginRun(Place.Position next) {
    if (moved != null) {
      Place element = moved;
      moved = null;
      addNew(Mark.Type.MOVED, element);
    }
    if (!inRun && next.row() > nextRow) {
      marks.add(
          new Mark(Mark.Type.SAME, nextRow + shift, 0, depth, nextRow, nextIndex, 0, Mark.MANY));
      inRun = true;
    }
  }

  private void endRun(Place.Position end) {
    beginRun(end);
    if (inRun) {
      marks.endRunAt(end.index());
      inRun = false;
    }
    nextRow = end.row();
    nextIndex = end.index();
  }

  private void add(Mark.Type type, Place.Position inSide, long oldIndex) {
    marks.add(new Mark(type, nextRow + shift, 0, depth, inSide.row(), inSide.index(), oldIndex, 1));
  }

  @Override
  public void finish() {
    if (nextRow == 0 && !isOfLists) {
      endRun(new Place.Position(false, 1, 1));
    } else {
      // A mark after the last row tells how long the one before it is.
      add(Mark.Type.CLOSER, new Place.Position(false, nextRow, nextIndex), 0);
    }
    store.extendTo(newer.store().size());
  }
}
