package jless.scan.scalar;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Comment.Place;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.source.yaml.Markup;
import jless.source.yaml.YamlLabel;

/**
 * Finds the comments between the tokens of a page that has been scanned, and gives each to a row.
 * Looking afterwards costs pages without comments nothing, and spares the scan from undoing them
 * when it rolls back.
 */
final class CommentFinder {
  /** A line of a comment. */
  record FoundComment(int row, Place place, String text, long target) {}

  private final InputWindow in;
  private final ScanState state;
  private final Gaps gaps;
  private final Tokens tokens;
  private List<FoundComment> found = List.of();

  CommentFinder(InputWindow in, ScanState state, Gaps gaps, Tokens tokens) {
    this.in = in;
    this.state = state;
    this.gaps = gaps;
    this.tokens = tokens;
  }

  /** The page's comments, by row and then by place. The page must not have been respelled yet. */
  List<FoundComment> find(PageBuffer page) {
    found = new ArrayList<>();
    Previous previous = page.entry.previous();
    int end = 0;
    for (int row = 0; row < page.rows; row++) {
      before(page, row, end, previous);
      if (page.hasKey(row) && page.depth(row) > 0) {
        within(row, page.keyEnd(row), page.start(row));
      }
      Kind kind = page.kind(row);
      if (kind == Kind.EMPTY_OBJECT || kind == Kind.EMPTY_ARRAY) {
        within(row, page.start(row), page.end(row));
      }
      end = page.end(row);
      previous = Previous.of(kind);
    }
    if (page.ending == Page.Ending.FINAL && previous != Previous.NOTHING) {
      before(page, page.rows, end, previous);
    }
    List<FoundComment> all = found;
    found = List.of();
    all.sort(Comparator.comparingInt(FoundComment::row).thenComparing(FoundComment::place));
    return all;
  }

  /** Searches the gap before a row, or if there is no such row, before the end of the input. */
  private void before(PageBuffer page, int row, int from, Previous previous) {
    boolean last = row == page.rows;
    int to = last ? Integer.MAX_VALUE : page.keyStart(row);
    boolean ownLine = previous == Previous.NOTHING || previous == Previous.TEXT;
    for (int p = from; p < to && in.at(p) != InputWindow.END; ) {
      int end = gaps.comment(p, to);
      if (state.converted && in.at(p) == Markup.ERROR) {
        add(row, Place.ERROR, "← " + in.text(p + 1, tokens.endOfYamlError(p)));
        return;
      } else if (end == p) {
        ownLine |= Tokens.isLineEnd(in.at(p++));
        continue;
      }
      String text = in.text(p, end);
      YamlLabel label = state.converted ? YamlLabel.ofComment(text, in.offset(p)) : null;
      boolean leads = !last && !page.kind(row).isCloser() && gaps.skipBlankInLine(end) == to;
      if (label != null) {
        // The row is missing if a large document breaks off here.
        found.add(
            new FoundComment(
                Math.min(row, page.rows - 1), Place.LABEL, label.text(), label.target()));
      } else if (ownLine || leads) {
        add(last ? row - 1 : row, last ? Place.BELOW : Place.ABOVE, text);
      } else {
        add(row - 1, Place.TRAILING, text);
      }
      p = end;
    }
  }

  /** Searches between a key and its value, or between the brackets of an empty container. */
  private void within(int row, int from, int to) {
    for (int p = from; p < to; ) {
      int end = gaps.comment(p, to);
      if (end > p) {
        add(row, Place.TRAILING, in.text(p, end));
      }
      p = Math.max(end, p + 1);
    }
  }

  /** Adds each line of a comment. The later ones lose the indentation that they share. */
  private void add(int row, Place place, String comment) {
    String text = state.converted && comment.startsWith("//") ? comment.substring(2) : comment;
    List<String> lines = text.replace("\t", "  ").lines().toList();
    int margin = Integer.MAX_VALUE;
    for (String line : lines.subList(1, lines.size())) {
      String content = line.stripLeading();
      // A line that starts with a star keeps one space, to stay under the star of the first line.
      int indent = line.length() - content.length() - (content.startsWith("*") ? 1 : 0);
      if (!content.isEmpty()) {
        margin = Math.min(margin, Math.max(0, indent));
      }
    }
    found.add(new FoundComment(row, place, lines.getFirst().stripTrailing(), YamlLabel.NO_TARGET));
    for (String line : lines.subList(1, lines.size())) {
      String content = line.substring(Math.min(margin, line.length())).stripTrailing();
      found.add(
          new FoundComment(
              row, place == Place.ABOVE ? place : Place.BELOW, content, YamlLabel.NO_TARGET));
    }
  }
}
