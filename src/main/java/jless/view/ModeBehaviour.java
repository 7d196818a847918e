package jless.view;

import java.util.List;
import jless.document.Selection;
import jless.format.Line;
import org.jspecify.annotations.Nullable;

/** What a {@link View} does differently in a tree and in a table. */
sealed interface ModeBehaviour permits TreeBehaviour, TableBehaviour {
  /** The lines of the screen, from the top, as many as there are. */
  List<Line> paint(View view, Highlighter highlighter);

  /** Whether the row is a container whose children are out of sight. */
  boolean isCollapsed(View view, long row);

  boolean isAtEnd(View view);

  /** Puts the focus on something that is shown, and on the screen. */
  View repaired(View view);

  /** Takes in the rows that the document has gained, or lost. */
  View refreshed(View view, long rowsBefore);

  /** Shows only the selected rows, or with null all of them, and focuses the one nearest a row. */
  View filtered(View view, @Nullable Selection selection, long near);

  View first(View view);

  View last(View view);

  /** Goes to a row, or if {@code reveal} is false, to the collapsed container that hides it. */
  View toRow(View view, long row, boolean reveal);

  /** Focuses what is at a place on the screen. */
  View click(View view, int screenRow, int x);
}
