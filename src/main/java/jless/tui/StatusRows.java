package jless.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jless.config.Keymap;
import jless.document.Document;
import jless.document.FormatHint;
import jless.document.NotIndexedYet;
import jless.document.Selection;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Numbers;
import jless.format.Role;
import jless.format.Style;
import jless.json.Value;
import jless.output.diff.DiffRun;
import jless.query.Query;
import jless.records.Records;
import jless.records.log.LogRecord;
import jless.scan.page.DepthRange;
import jless.scan.page.Kind;
import jless.scan.page.Quirk;
import jless.scan.page.ScanDiagnostics;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.Store;
import jless.tui.pane.ActiveSearch;
import jless.tui.pane.FilterHints;
import jless.tui.pane.FilterJob;
import jless.tui.pane.Following;
import jless.tui.pane.Pane;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** The two rows under the document: where the focus is, and what is going on. */
final class StatusRows {
  private static final String GAP = "  ";

  private static final int RECORDS_TO_RECOGNISE = 10;

  /** A name or a filter is cut down to no fewer cells than this. */
  private static final int LEAST_CELLS = 14;

  private final Session session;

  StatusRows(Session session) {
    this.session = session;
  }

  private Style style(Role role) {
    return session.display().theme().style(role);
  }

  /** Both rows. A message that is too long for the lower one takes the upper one too. */
  List<Line> paint(int width, String path, boolean waiting) {
    if (session.mode() instanceof InputMode.Normal typed && typed.node() != null) {
      List<Line> menu = menu(width, typed.count() + typed.keys(), typed.node());
      return menu.size() > 1 ? menu : List.of(location(width, path), menu.getFirst());
    }
    Session.Message message = session.message();
    List<Glyph> glyphs = message == null ? List.of() : Glyphs.of(message.text());
    if (message == null
        || Glyphs.width(glyphs) <= width
        || session.mode() instanceof InputMode.Prompting) {
      return List.of(location(width, path), activity(width, waiting, null));
    }
    List<Glyph> head = Glyphs.head(glyphs, width);
    return List.of(
        new Line(width).add(head, style(message.role())),
        new Line(width)
            .add(
                Glyphs.cutEnd(glyphs.subList(head.size(), glyphs.size()), width),
                style(message.role())));
  }

  /** Both rows, for a document that can no longer be read. */
  List<Line> paintFailure(int width, String failure, boolean waiting) {
    Style style = style(Role.STATUS);
    return List.of(
        new Line(width).add(name(), style).pad(width, style), activity(width, waiting, failure));
  }

  /** The path on the left; on the right, as many notes as fit and the file's name. */
  private Line location(int width, String path) {
    Style style = style(Role.STATUS);
    String choices =
        session.mode() instanceof InputMode.Prompting(Prompt prompt) ? prompt.choices() : "";
    if (!choices.isEmpty()) {
      return new Line(width).add(Glyphs.cutEnd(Glyphs.of(choices), width), style).pad(width, style);
    }
    StatusLayout layout = new StatusLayout(width, session.pane().isPlainText() ? "" : path);
    addNotes(layout);
    return layout.paint(style);
  }

  private String name() {
    int files = session.panes().inputs().size();
    return session.pane().name()
        + (files == 1 || session.panes().hasOverlay()
            ? ""
            : " (file " + (session.panes().fileNumber() + 1) + "/" + files + ")");
  }

  /** From left to right. */
  private void addNotes(StatusLayout layout) {
    Pane pane = session.pane();
    View view = pane.view();
    Document document = view.document();
    Query query = pane.askedQuery();
    layout.add(
        query.filter().isNone() ? "" : "& " + query.filter(),
        StatusLayout.Rank.QUERY,
        LEAST_CELLS,
        true);
    if (query.take() != Query.ALL) {
      // A table shows its sort in the heading, but in a tree nothing else would.
      String order = query.sort() != null && view.mode().isTree() ? " by " + query.sort() : "";
      layout.add("take " + query.take() + order, StatusLayout.Rank.QUERY, LEAST_CELLS, false);
    }
    Following following = pane.following();
    layout.add(following == null ? "" : following.status(view), StatusLayout.Rank.ACTIVITY);
    if (document.isBusy()) {
      Store store = pane.index().scan().store();
      long done = document.table().offset(document.table().pages());
      String share = 100 * done / Math.max(1, store.size()) + "%";
      layout.add(
          "reading " + (store.isComplete() ? share : Numbers.bytes(done)),
          StatusLayout.Rank.ACTIVITY);
    }
    warnings(pane).forEach(warning -> layout.add(warning, StatusLayout.Rank.WARNING));
    DiffRun diff = pane.producer().diff();
    if (session.openingNote() != null
        && diff == null
        && !view.mode().showsRecords()
        && looksLikeLog(document)) {
      layout.add("L for log mode", StatusLayout.Rank.WARNING);
    }
    if (diff != null) {
      layout.add(Bearings.change(view, diff), StatusLayout.Rank.POSITION);
    } else if (!pane.isPlainText()) {
      addRecords(layout, pane);
    }
    layout.add(Bearings.column(view), StatusLayout.Rank.DETAIL);
    layout.add(Bearings.percent(view), StatusLayout.Rank.DETAIL);
    layout.add(name(), StatusLayout.Rank.NAME, LEAST_CELLS, false);
  }

  private static void addRecords(StatusLayout layout, Pane pane) {
    View view = pane.view();
    try {
      layout.add(
          Bearings.nameOf(view.records(), view.document()),
          StatusLayout.Rank.RECORDS,
          LEAST_CELLS,
          true);
      layout.add(Bearings.position(pane), StatusLayout.Rank.POSITION);
    } catch (NotIndexedYet _) {
      // They are named once more rows have come.
    }
  }

  /** What is odd about the input, or about how it is shown. */
  private static List<String> warnings(Pane pane) {
    View view = pane.view();
    ScanDiagnostics diagnostics = view.document().table().diagnostics();
    List<String> notes = new ArrayList<>();
    if (Bearings.hasUnsortedRecords(view)) {
      notes.add(
          pane.query().asked().take() == Query.ALL
              ? "new records unsorted"
              : "new records left out");
    }
    if (diagnostics.textLines() > 0 && !pane.isPlainText()) {
      notes.add(Numbers.counted(diagnostics.textLines(), "text line"));
    }
    Input input = pane.input();
    if (input != null && input.isGuessedYaml()) {
      notes.add("read as YAML (:json undoes)");
    }
    // Comments that are on the screen need no note.
    int odd = diagnostics.quirks() & ~(view.display().comments() ? Quirk.COMMENTS.bit() : 0);
    if (odd != 0 && !pane.index().scan().store().isConverted()) {
      String quirks = Quirk.describe(odd);
      notes.add(quirks.length() < view.width() - 32 ? quirks : "read leniently");
    }
    return notes;
  }

  /**
   * The bottom row, when there is no prompt. {@code failure} is why the document cannot be drawn.
   */
  private Line activity(int width, boolean waiting, @Nullable String failure) {
    Line line = new Line(width);
    ActiveSearch search = session.pane().search();
    String counter = search == null ? null : search.counter();
    String pending =
        session.mode() instanceof InputMode.Normal typed ? typed.count() + typed.keys() : "";
    SearchRequest query = session.lastSearch();
    Session.Message message =
        failure != null && session.message() == null
            ? new Session.Message(failure, Role.PROBLEM)
            : session.message();
    if (waiting && session.mode() instanceof InputMode.PendingCommand command) {
      int percent = command.job() == null ? 0 : command.job().percent();
      return line.add(
          command.label() + "… " + (percent > 0 ? percent + "% " : "") + "(Escape cancels)",
          style(Role.NOTICE));
    } else if (message == null && counter != null && query != null) {
      line.add(
          Glyphs.cutEnd(
              Glyphs.of((query.forward() ? "/" : "?") + query.text()),
              width - counter.length() - 15),
          Style.PLAIN);
      String note = search == null || search.formNote().isEmpty() ? "" : GAP + search.formNote();
      line.add(
          Glyphs.cutEnd(Glyphs.of(note), line.room() - counter.length() - 1), style(Role.NOTICE));
      line.pad(Math.max(note.isEmpty() ? 0 : 1, line.room() - counter.length() - 14), Style.PLAIN)
          .add(counter, Style.PLAIN);
    } else {
      if (message == null) {
        message = condition();
      }
      boolean hints = message.text().equals(":") && session.pane().view().shownTable() != null;
      line.add(
          Glyphs.cutEnd(
              Glyphs.of(
                  hints
                      ? KeyHints.forTable(
                          session.keymap(),
                          session.pane().producer().drillDown() != null,
                          width - pending.length())
                      : message.text()),
              width),
          style(hints ? Role.PREVIEW : message.role()));
      if (session.openingNote() != null && pending.isEmpty()) {
        offerHelp(line);
      }
    }

    return pending.isEmpty()
        ? line
        : line.pad(line.room() - pending.length() - 1, Style.PLAIN).add(pending, Style.PLAIN);
  }

  /** The keys that may come next, each with the telling part of its command, on one row or two. */
  private List<Line> menu(int width, String typed, Keymap.Node node) {
    List<Line> rows = new ArrayList<>(List.of(new Line(width).add(typed, style(Role.NOTICE))));
    node.bindings()
        .forEach(
            (keys, command) -> {
              String item =
                  " " + keys + ":" + command.replaceFirst("^(copy|print|focus)-|-fold$", "");
              if (rows.size() == 1 && item.length() > rows.getFirst().room()) {
                rows.add(new Line(width).pad(typed.length(), Style.PLAIN));
              }
              rows.getLast().add(item, Style.PLAIN);
            });
    return rows;
  }

  /** Names the help key at the right of the first screen's bottom row, if there is room. */
  private void offerHelp(Line line) {
    Keymap.Node key = session.keymap().root().after("<F1>");
    String offer = key != null && "help".equals(key.command()) ? "F1 for help" : ":help";
    if (line.room() > offer.length() + GAP.length()) {
      line.pad(line.room() - offer.length() - 1, Style.PLAIN).add(offer, style(Role.PREVIEW));
    }
  }

  /** Whether all that is not JSON is lines of text among the values, which is no error in a log. */
  private static boolean isLog(Document document) {
    ScanDiagnostics diagnostics = document.table().diagnostics();
    return diagnostics.damage() == null
        && document.index().scan().dialect() != Dialect.STRICT
        && diagnostics.textLines() > 0
        && (document.rows() > document.childCount(Document.NONE) || !document.table().isFinal());
  }

  private static String textLinesNote(Document document) {
    long count = document.table().diagnostics().textLines();
    return Numbers.counted(count, "line")
        + (count == 1 ? " has" : " have")
        + " text that is not JSON; :error goes to the first";
  }

  /** Whether there are several records, and one of the first is like a log's. */
  private static boolean looksLikeLog(Document document) {
    long parent = Records.SEQUENCE.parent(document);
    boolean several = parent == 0 || document.hasManyRoots() || !document.table().isFinal();
    long end = document.table().firstRow(1);
    for (long row = parent + 1, tried = 0;
        several && tried < RECORDS_TO_RECOGNISE && row < end;
        tried++) {
      long last = document.seek(row, end, 1, DepthRange.closers(document.depth(row))).row();
      if (document.kind(row) == Kind.OBJECT
          && last != Document.NONE
          && LogRecord.looksLikeLog(Value.at(document, row))) {
        return true;
      }
      row = !document.kind(row).isOpener() ? row + 1 : last == Document.NONE ? end : last + 1;
    }
    return false;
  }

  /** What is wrong with the input, if anything is. */
  private Session.Message condition() {
    Pane pane = session.pane();
    Document document = pane.view().document();
    RuntimeException failure = pane.index().failure();
    FilterJob filter = pane.query().job();
    // A diff has told of its inputs' text lines itself.
    String fault = pane.producer().diff() == null ? pane.index().faultMessage() : null;
    String problem =
        failure != null ? failure.getMessage() : filter != null ? filter.failure() : null;
    FormatHint hint =
        session.openingNote() != null && fault != null ? FormatHint.of(document) : null;
    if (problem == null && hint != null) {
      problem = hint.text() + (hint == FormatHint.YAML ? " or :yaml" : "");
    } else if (problem == null
        && (session.openingNote() != null || document.table().diagnostics().damage() != null)) {
      problem = fault == null || !isLog(document) ? fault : textLinesNote(document);
    }
    if (problem != null) {
      boolean mild = failure == null && document.table().diagnostics().damage() == null;
      // The name is in the row above too, so it is the first thing to go.
      boolean fits = pane.name().length() + 2 + problem.length() <= pane.view().width();
      return new Session.Message(
          fits ? pane.name() + ": " + problem : problem, mild ? Role.NOTICE : Role.PROBLEM);
    }
    if (document.rows() == 0) {
      String empty =
          pane.producer().diff() == null ? "The input is empty" : "There is nothing to compare";
      return new Session.Message(
          document.table().isFinal() ? empty : "Waiting for input…", Role.NOTICE);
    }
    Selection selection = pane.view().selection();
    return filter != null
            && selection != null
            && selection.passed() == 0
            && !selection.busy()
            && !pane.query().filter().isNone()
        ? new Session.Message(FilterHints.whyNothingPasses(pane.query().filter()), Role.NOTICE)
        : new Session.Message(Objects.requireNonNullElse(session.openingNote(), ":"), Role.TEXT);
  }
}
