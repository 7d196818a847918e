package jless.tui;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import jless.document.Cursor;
import jless.document.Document;
import jless.document.Selection;
import jless.format.Layout;
import jless.format.Out;
import jless.format.Printer;
import jless.query.CsvTable;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The value at a row, or if there is a {@code subset} the records in that, for a file or a pipe.
 */
record Export(long row, @Nullable Selection subset, boolean csv) {
  void write(Document document, Out out) {
    if (csv) {
      try (CsvTable table = new CsvTable()) {
        eachRecord(document, record -> table.add(record, null));
        table.writeTo(
            line -> {
              out.write(line).write("\r\n");
              return true;
            });
      }
    } else if (subset == null) {
      new Printer(out, Layout.PRETTY).print(document.cursor(row));
      out.newline();
    } else if (subset.parent() == Document.NONE) {
      eachRecord(document, new Printer(out, Layout.MINIFIED)::printItem);
    } else {
      writeArray(document, out);
    }
    out.flush();
  }

  private void writeArray(Document document, Out out) {
    Printer printer = new Printer(out, Layout.PRETTY).withMargin(2);
    AtomicBoolean any = new AtomicBoolean();
    eachRecord(
        document,
        element -> {
          out.write(any.getAndSet(true) ? ",\n  " : "[\n  ");
          printer.print(element);
        });
    out.write(any.get() ? "\n]\n" : "[]\n");
  }

  /** The action must move the cursor past the record. With no subset, an array's elements count. */
  private void eachRecord(Document document, Consumer<Cursor> action) {
    if (subset == null) {
      boolean array = document.kind(row) == Kind.ARRAY;
      Cursor cursor = document.cursor(array ? row + 1 : row);
      do {
        action.accept(cursor);
      } while (array && cursor.hasValue());
      return;
    }
    BitSet shown = subset.shown();
    for (int first = shown.nextSetBit(0);
        first >= 0;
        first = shown.nextSetBit(shown.nextClearBit(first))) {
      Cursor cursor = document.cursor(document.child(subset.parent(), first));
      for (int index = first; shown.get(index) && cursor.hasValue(); index++) {
        action.accept(cursor);
      }
    }
  }
}
