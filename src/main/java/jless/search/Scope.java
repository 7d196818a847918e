package jless.search;

import jless.document.Document;
import jless.document.PageTable;
import jless.document.Selection;
import jless.search.text.TextForm;
import org.jspecify.annotations.Nullable;

/**
 * What is being searched at one moment.
 *
 * @param lines the log lines that are searched too; null outside log mode
 * @param busy whether more rows, or more of the filter's verdicts, are on their way
 */
@SuppressWarnings("ReferenceEquality") // Tables and selections are told apart by identity.
record Scope(
    PageTable table,
    @Nullable Selection selection,
    @Nullable RecordLines lines,
    TextForm form,
    boolean busy) {
  static Scope of(
      Document document,
      @Nullable Selection selection,
      @Nullable RecordLines lines,
      TextForm form) {
    boolean busy = document.isBusy() || (selection != null && selection.busy());
    return new Scope(document.table(), selection, lines, form, busy);
  }

  Scope in(TextForm other) {
    return new Scope(table, selection, lines, other, busy);
  }

  boolean isFiltering() {
    return selection != null && selection.busy();
  }

  /** Whether it is the same as another, but for rows that one of them may have at its end. */
  boolean hasSameText(Scope other) {
    return selection == other.selection && lines == other.lines && form == other.form;
  }

  boolean hasSameRows(Scope other) {
    return table == other.table;
  }

  /** Whether an earlier scope's counts still hold, but for those that depended on its end. */
  boolean continues(Scope earlier) {
    // A filter that only takes in appended records leaves the earlier windows as they were.
    boolean appended =
        selection != null && earlier.selection != null && !isFiltering() && !earlier.isFiltering();
    return (selection == earlier.selection || appended)
        && lines == earlier.lines
        && form == earlier.form;
  }
}
