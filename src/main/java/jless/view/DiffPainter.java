package jless.view;

import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import jless.diff.Identity;
import jless.diff.WordDiff;
import jless.document.Document;
import jless.document.Row;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Numbers;
import jless.format.Role;
import jless.format.Style;
import jless.json.JsonPath;
import jless.json.Step;
import jless.json.Value;
import jless.output.diff.Mark;
import jless.output.diff.Marks;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** Adds to the rows of a tree what marks them as a diff's. */
final class DiffPainter {
  static final int MARGIN = 2;

  /** A row that stands for a run names no more of its members than this. */
  private static final int MOST_NAMES = 12;

  private final View view;
  private final Marks marks;

  DiffPainter(View view, Marks marks) {
    this.view = view;
    this.marks = marks;
  }

  private Style style(Role role) {
    return view.display().theme().style(role);
  }

  /** The signs tell all that the colours do. */
  void addMargin(Row row, Line line) {
    Mark mark = marks.at(row.number());
    Role role = roleOf(mark);
    boolean hidesChanges = mark.type().isOpener() && view.outline.isCollapsed(row);
    if (hidesChanges || sharesLine(row) || (mark.type().hasMoved() && row.number() == mark.row())) {
      line.add("~", style(Role.CHANGED));
    } else if (role != null) {
      line.add(role == Role.REMOVED ? "-" : "+", style(role));
    }
    line.pad(MARGIN - line.width(), Style.PLAIN);
  }

  private static @Nullable Role roleOf(Mark mark) {
    if (mark.type().isFromOld()) {
      return Role.REMOVED;
    }
    return mark.type() == Mark.Type.ADDED || mark.type() == Mark.Type.NEW ? Role.ADDED : null;
  }

  /** Whether the row's line also shows the value that it has replaced. */
  private boolean sharesLine(Row row) {
    return marks.at(row.number()).type() == Mark.Type.NEW
        && view.outline.folds().isElided(row.number() - 1);
  }

  /**
   * Adds the key or the index that a chosen record has in its input, and any old value that shares
   * the line.
   */
  void addBeforeValue(Row row, Line line) {
    List<Step> path =
        row.depth() > 0 || row.kind().isCloser()
            ? null
            : marks.pathOfRecord(view.document(), row.number());
    if (path != null) {
      String name =
          path.getLast() instanceof Step.Key key
              ? key.name()
              : JsonPath.write(path.getLast(), JsonPath.Notation.JQ);
      line.add(Glyphs.cutStart(Glyphs.of(name), line.room() / 2), style(Role.KEY))
          .add(": ", style(Role.PUNCTUATION));
    }
    if (sharesLine(row)) {
      Value old = Value.of(view.document().row(row.number() - 1));
      line.add(old.token().glyphs(line.room()), style(Role.REMOVED))
          .add(" → ", style(Role.CHANGED));
    }
  }

  /** Such as "… 3 unchanged: kind, metadata, spec". */
  void addSummary(Row row, Line line, Style focus) {
    Mark mark = marks.at(row.number());
    boolean isCounted = mark.count() != Mark.MANY;
    String text = isCounted ? "… " + Numbers.grouped(mark.count()) + " unchanged" : "… unchanged";
    line.add(text, style(Role.PREVIEW).plus(focus));
    if (isCounted && (row.depth() > 0 || marks.isList())) {
      String names =
          row.hasKey()
              ? namesIn(mark)
              : "[" + mark.index() + "] to [" + (mark.index() + mark.count() - 1) + "]";
      line.add(Glyphs.cutEnd(Glyphs.of(": " + names), line.room()), style(Role.PREVIEW));
    }
  }

  private String namesIn(Mark run) {
    Document document = view.document();
    StringJoiner names = new StringJoiner(", ");
    long named = 0;
    for (long row = run.row();
        named < Math.min(run.count(), MOST_NAMES) && row > 0 && row < document.rows();
        row = document.valueEnd(row) + 1) {
      names.add(Value.of(document.row(row)).label().inner().head(view.width()).decoded());
      named++;
    }
    return names + (named < run.count() ? ", …" : "");
  }

  /**
   * Whether it is an opener whose children come from both inputs, so that no preview would be true.
   */
  boolean holdsChanges(Row row) {
    return marks.at(row.number()).type().isOpener();
  }

  /** What names such a container, and if it is collapsed how many changes it holds. */
  void addContainer(Row row, Line line) {
    Document document = view.document();
    long end = document.valueEnd(row.number());
    if (!row.hasKey() && end != Document.NONE && row.kind() == Kind.OBJECT) {
      String label =
          Identity.usualLabelOf(
              Value.at(document, row.number()), marks.onlyNew(), view.viewed().sources());
      if (!label.isEmpty()) {
        line.add(Glyphs.cutEnd(Glyphs.of(label + " "), line.room() / 2), style(Role.PREVIEW));
      }
    }
    line.add(row.kind() == Kind.OBJECT ? "{…}" : "[…]", style(Role.PREVIEW));
    if (view.outline.isCollapsed(row)) {
      long changes =
          (end == Document.NONE ? marks.changes() : marks.changesUpTo(end))
              - marks.changesUpTo(row.number());
      line.add(
          " " + Numbers.counted(changes, "change").replace(" ", end == Document.NONE ? "+ " : " "),
          style(Role.CHANGED));
    }
  }

  /** What goes at the end of the row's line; empty for most. */
  String noteOf(Row row) {
    Mark mark = marks.at(row.number());
    return mark.type().hasMoved() && mark.row() == row.number()
        ? "  moved from [" + mark.oldIndex() + "]"
        : "";
  }

  long indexOf(long row) {
    return marks.indexOf(view.document(), row);
  }

  /** The style of each position in a row's token, given the style that it would otherwise have. */
  IntFunction<Style> stylesOf(Row row, Style usual) {
    Role role = roleOf(marks.at(row.number()));
    if (role == null) {
      return _ -> usual;
    }
    WordDiff words = wordsOf(row);
    BitSet changed =
        words == null ? new BitSet() : role == Role.REMOVED ? words.removed() : words.added();
    int start = Value.of(row).start();
    Style ofWord = style(role).plus(style(Role.CHANGED_WORD));
    return position -> position >= start && changed.get(position - start) ? ofWord : style(role);
  }

  /**
   * Where in its token a replaced string, or its replacement, first differs; -1 for any other row.
   */
  int firstDifference(Row row) {
    WordDiff words = wordsOf(row);
    return words == null
        ? -1
        : IntStream.of(words.removed().nextSetBit(0), words.added().nextSetBit(0))
            .filter(at -> at >= 0)
            .min()
            .orElse(-1);
  }

  private @Nullable WordDiff wordsOf(Row row) {
    Mark.Type type = marks.at(row.number()).type();
    long old = type == Mark.Type.OLD ? row.number() : row.number() - 1;
    Document document = view.document();
    boolean isPair =
        (type == Mark.Type.OLD || type == Mark.Type.NEW)
            && old + 1 < document.rows()
            && marks.at(old).type() == Mark.Type.OLD
            && marks.at(old + 1).type() == Mark.Type.NEW;
    if (!isPair || !isWords(document.kind(old)) || !isWords(document.kind(old + 1))) {
      return null;
    }
    return view.cache.wordDiffs.computeIfAbsent(
        old,
        _ ->
            WordDiff.of(
                Value.of(document.row(old)).token(), Value.of(document.row(old + 1)).token()));
  }

  private static boolean isWords(Kind kind) {
    return kind == Kind.STRING || kind.isText();
  }
}
