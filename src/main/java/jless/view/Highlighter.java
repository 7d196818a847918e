package jless.view;

import jless.document.Row;
import jless.format.Role;
import org.jspecify.annotations.Nullable;

/** Tells which bytes of a document are highlighted. */
public interface Highlighter {
  Highlighter NONE = (_, _) -> null;

  /** The role of the byte at a position in a row; null if it is not highlighted. */
  @Nullable Role at(Row row, int position);
}
