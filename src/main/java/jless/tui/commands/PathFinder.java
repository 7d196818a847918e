package jless.tui.commands;

import java.util.BitSet;
import java.util.List;
import jless.base.InputException;
import jless.document.Document;
import jless.document.Index;
import jless.document.Selection;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Numbers;
import jless.format.Role;
import jless.format.Style;
import jless.json.Value;
import jless.search.paths.FuzzyQuery;
import jless.search.paths.PathCollector;
import jless.search.paths.PathTree;
import jless.search.paths.Ranking;
import jless.tui.Session;
import jless.tui.jobs.Job;
import jless.tui.list.ListSource;
import jless.tui.list.ValuePreview;
import org.jspecify.annotations.Nullable;

/** The finder: a document's distinct paths, which one job collects while another ranks them. */
final class PathFinder implements ListSource {
  private final Session session;
  private final PathTree tree = new PathTree();

  /** Its result is whether there was room for every path. */
  private final Job<Boolean> collecting;

  private String typed = "";
  private FuzzyQuery query = new FuzzyQuery("");
  private @Nullable Job<Ranking> ranking;

  // What is listed, and the query that it answers. For an empty query it is the whole tree.
  private Ranking listed = new Ranking(List.of(), 0, 0);
  private FuzzyQuery listedFor = query;
  private boolean complete;

  PathFinder(Session session) {
    this.session = session;
    Index index = session.pane().index();
    Selection selection = session.pane().view().selection();
    this.collecting =
        Job.start(session.wake(), self -> PathCollector.collect(self.open(index), selection, tree));
  }

  @Override
  public void refresh(String text) {
    if (!text.equals(typed)) {
      typed = text;
      query = new FuzzyQuery(text);
      stopRanking();
    }
    boolean collected = collecting.isDone(); // Asked first, so that the size is then the last.
    int size = tree.size();
    if (query.isEmpty()) {
      list(new Ranking(List.of(), size, size));
    } else if (ranking != null && ranking.isDone()) {
      list(ranking.result());
      ranking = null;
    }
    boolean upToDate = isCurrent() && listed.considered() >= size;
    if (ranking == null && !upToDate) {
      FuzzyQuery asked = query;
      ranking = Job.start(session.wake(), self -> Ranking.of(tree, asked, self::isCancelled));
    }
    complete = collected && upToDate;
  }

  private void list(Ranking result) {
    listed = result;
    listedFor = query;
  }

  @Override
  public int size() {
    return listedFor.isEmpty() ? listed.matching() : listed.best().size();
  }

  private int path(int item) {
    return listedFor.isEmpty() ? item : listed.best().get(item);
  }

  @Override
  public boolean isCurrent() {
    return listedFor.equals(query);
  }

  @Override
  public boolean isBusy() {
    return !complete;
  }

  /** A path that is too long loses its start, since its end tells more. */
  @Override
  public void paint(int item, Line line, Style style) {
    String text = tree.text(path(item));
    BitSet marked = listedFor.highlights(text);
    List<Glyph> glyphs = Glyphs.of(text);
    if (Glyphs.width(glyphs) > line.room()) {
      glyphs = Glyphs.tail(glyphs, line.add("…", style).room());
    }
    for (Glyph glyph : glyphs) {
      line.add(
          glyph, marked.get(glyph.from()) ? session.display().theme().style(Role.MATCH) : style);
    }
  }

  @Override
  public int previewWidth(int width) {
    return width * 2 / 5;
  }

  @Override
  public List<Line> preview(int item, int width, int height) {
    Document document = session.pane().view().document();
    long row = tree.firstRow(path(item));
    return row < document.rows()
        ? ValuePreview.of(Value.at(document, row), width, height, session.display().theme())
        : List.of();
  }

  @Override
  public String status() {
    String all = Numbers.counted(listed.considered(), "path");
    String counts = listedFor.isEmpty() ? all : Numbers.grouped(listed.matching()) + " of " + all;
    return counts
        + (size() < listed.matching()
            ? "; the best " + Numbers.grouped(size()) + " are listed"
            : "")
        + progress();
  }

  private String progress() {
    if (!collecting.isDone()) {
      return "; reading " + collecting.percent() + "%";
    }
    try {
      return collecting.result() ? "" : "; the finder is full, so later paths are missing";
    } catch (InputException e) {
      return "; stopped: " + e.getMessage();
    }
  }

  @Override
  public void choose(int item) {
    session.jumpTo(tree.firstRow(path(item)));
  }

  private void stopRanking() {
    if (ranking != null) {
      ranking.cancel();
      ranking = null;
    }
  }

  @Override
  public void close() {
    collecting.cancel();
    stopRanking();
  }
}
