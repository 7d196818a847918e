package jless.jq;

import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import jless.jq.builtin.Halt;
import jless.jq.value.InputValues;
import jless.jq.value.JqNull;
import jless.jq.value.JqValue;
import jless.jq.value.Watchdog;
import jless.json.Value;

/** Writes and counts the results of a run, on the thread that started it. */
final class Results {
  final Watchdog watchdog;
  final JqOutput output;
  private final Program program;
  private final JqListener listener;
  private final Consumer<JqValue> writer;
  private long count;
  private boolean lastIsTrue;
  private long failures;

  Results(Program program, Watchdog watchdog, JqOutput output, JqListener listener) {
    this.program = program;
    this.watchdog = watchdog;
    this.output = output;
    this.listener = listener;
    this.writer = output.writer(output.out());
  }

  /** Does a run's work, and sums it up. */
  JqRun.Summary of(Runnable work) {
    OptionalInt halted = OptionalInt.empty();
    try {
      work.run();
    } catch (Halt halt) {
      halted = OptionalInt.of(halt.status());
    } catch (StackOverflowError | OutOfMemoryError e) {
      fail(Program.describe(e));
    } finally {
      watchdog.cancel(); // Other cores may still be at work on later records.
    }
    return new JqRun.Summary(count, lastIsTrue, failures, halted);
  }

  /** Runs the program on a record that has some index, or else -1. */
  void run(JqValue record, LongSupplier index) {
    watchdog.check();
    program.run(
        0,
        record,
        this::add,
        (message, element) -> fail(place(0, index.getAsLong(), element) + message));
  }

  /** Runs a stage of the program on a value. */
  void run(Value value, int stage) {
    watchdog.check();
    program.run(
        stage,
        InputValues.of(value, watchdog),
        this::add,
        (message, element) -> fail(place(stage, value.index(), element) + message));
  }

  /** Runs what is left of the leading steps on null, as a key or an index led to nothing. */
  void runOnMissing(int stage) {
    program.run(stage, JqNull.NULL, this::add, (message, _) -> fail(message));
  }

  /** Records count from 1, as lines do, and elements from 0, as paths do. */
  static String place(int stage, long index, long element) {
    String outer = index < 0 ? "" : stage == 0 ? "record " + (index + 1) : "element " + index;
    String inner = element < 0 ? "" : (outer.isEmpty() ? "" : ", ") + "element " + element;
    return outer.isEmpty() && inner.isEmpty() ? "" : outer + inner + ": ";
  }

  private void add(JqValue result) {
    writer.accept(result);
    counted(1, result.isTrue());
  }

  /** Notes that so many results have been written. */
  void counted(long results, boolean endsTrue) {
    count += results;
    if (results > 0) {
      lastIsTrue = endsTrue;
    }
    if (output.prompt()) {
      output.out().flush();
    }
  }

  void fail(String message) {
    failures++;
    listener.failed(message);
  }
}
