package jless.json;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;
import jless.document.Row;
import jless.scan.page.Comment;
import jless.scan.page.Quirk;
import jless.source.yaml.YamlLabel;

/**
 * A line of a comment that belongs to a row.
 *
 * @param holder the row, in the page that holds the comment. Its index is -1 if that is the page
 *     after the row's own.
 */
public record RowComment(Row holder, Comment comment) {
  /** Whether any row that has been scanned may have a comment. */
  public static boolean occurIn(Document document) {
    return (document.table().diagnostics().quirks() & Quirk.COMMENTS.bit()) != 0;
  }

  /** The comments of a row, in order. */
  public static List<RowComment> of(Document document, long number) {
    List<RowComment> all = new ArrayList<>();
    Row row = document.row(number);
    addAll(row, all);
    int next = row.pageNumber() + 1;
    if (row.index() == row.page().rows() - 1 && next < document.table().pages()) {
      addAll(new Row(number, next, document.page(next), -1), all);
    }
    return all;
  }

  private static void addAll(Row holder, List<RowComment> all) {
    for (Comment comment : holder.page().commentsOf(holder.index())) {
      all.add(new RowComment(holder, comment));
    }
  }

  /** The row that defines the value of an alias or a merged member; for any other, none. */
  public static long definitionOf(Document document, long number) {
    for (RowComment each : of(document, number)) {
      long target = each.comment.target();
      if (target != YamlLabel.NO_TARGET) {
        long row = document.table().firstRow(document.table().pageOfOffset(target));
        while (row < number && document.row(row).sourceOffset() < target) {
          row++;
        }
        return row;
      }
    }
    return Document.NONE;
  }

  public Comment.Place place() {
    return comment.place();
  }

  public Text text() {
    return new Text(holder.page(), comment.from(), comment.to(), false);
  }

  /** Whether it holds a position that is counted from the start of its row. */
  public boolean holds(int positionInRow) {
    long position = (long) holder.position() + positionInRow;
    return position >= comment.from() && position <= comment.to();
  }
}
