package jless.view;

import jless.format.Role;
import org.jspecify.annotations.Nullable;

/** Tells which bytes of a document are highlighted. */
public interface Marks {
  Marks NONE = (_, _, _, _) -> null;

  /** The role of the byte at a position in a page, in the row that starts at {@code rowStart}. */
  @Nullable Role at(long row, int pageNumber, int rowStart, int position);
}
