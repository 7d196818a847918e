package jless.jq;

import java.util.function.Supplier;
import jless.document.Document;
import jless.jq.value.InputValues;
import jless.json.Value;
import jless.json.ValueStream;
import jless.records.RowOrder;
import jless.records.ShownRecords;
import org.jspecify.annotations.Nullable;

/**
 * Hands out a program's inputs one at a time, and then null. Each stays good after the next is
 * taken.
 */
final class InputCursors {
  private InputCursors() {}

  static Supplier<@Nullable Value> of(JqInputs files) {
    return new Supplier<@Nullable Value>() {
      private @Nullable Value present;

      @Override
      public @Nullable Value get() {
        do {
          present = present == null ? null : present.next();
          while (present == null) {
            ValueStream stream = files.next();
            if (stream == null) {
              return null;
            }
            present = stream.input().release().firstChild();
          }
        } while (!InputValues.isSound(present));
        files.reached(present.index());
        return present.detach();
      }
    };
  }

  static Supplier<@Nullable Value> of(Document document, JqSubject subject) {
    ShownRecords records = subject.records();
    if (records == null) {
      return topLevel(document);
    }
    RowOrder order = subject.order();
    return order == null
        ? shown(document, records, 0)
        : inOrder(document, order, shown(document, records, order.end()));
  }

  private static Supplier<@Nullable Value> inOrder(
      Document document, RowOrder order, Supplier<@Nullable Value> later) {
    return new Supplier<@Nullable Value>() {
      private long rank;

      @Override
      public @Nullable Value get() {
        while (rank < order.size()) {
          Value record = Value.at(document, order.rowAt(rank++));
          if (InputValues.isSound(record)) {
            return record;
          }
        }
        return later.get();
      }
    };
  }

  private static Supplier<@Nullable Value> topLevel(Document document) {
    return new Supplier<@Nullable Value>() {
      private @Nullable Value present;
      private boolean started;

      @Override
      public @Nullable Value get() {
        do {
          present =
              !started
                  ? Value.at(document, Document.NONE).firstChild()
                  : present == null ? null : present.next();
          started = true;
        } while (present != null && !InputValues.isSound(present));
        return present;
      }
    };
  }

  private static Supplier<@Nullable Value> shown(
      Document document, ShownRecords filter, long firstRow) {
    return new Supplier<@Nullable Value>() {
      private @Nullable Value found;
      private long from = firstRow;

      @Override
      public @Nullable Value get() {
        found = null;
        filter.forEach(
            document,
            from,
            Long.MAX_VALUE,
            record -> {
              if (InputValues.isSound(record)) {
                found = record.copy();
                from = record.row() + 1;
              }
              return found == null;
            });
        return found;
      }
    };
  }
}
