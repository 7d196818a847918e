package jless.view;

import java.util.function.IntFunction;
import jless.document.Row;
import jless.format.Role;
import jless.json.Text;
import org.jspecify.annotations.Nullable;

/** Tells which bytes of a document are highlighted. */
public interface Highlighter {
  /**
   * Not a lambda: the start-up cache cannot hold one of an interface that has to be initialized.
   */
  Highlighter NONE =
      new Highlighter() {
        @Override
        public @Nullable Role at(Row row, int position) {
          return null;
        }
      };

  /** The role of the byte at a position in a row; null if it is not highlighted. */
  @Nullable Role at(Row row, int position);

  /**
   * Returns the role, if any, of each position from {@code from} up to {@code to} in the log line
   * of the record at a row. This covers what the line shows otherwise than the record has it.
   */
  default IntFunction<@Nullable Role> inLogLine(Row row, Text line, int from, int to) {
    return _ -> null;
  }
}
