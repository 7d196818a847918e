package jless.jq;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import jless.document.Document;
import jless.jq.builtin.Builtins;
import jless.jq.builtin.Halt;
import jless.jq.eval.Paths;
import jless.jq.value.InputValues;
import jless.jq.value.JqArray;
import jless.jq.value.JqNull;
import jless.jq.value.JqNumber;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.jq.value.Watchdog;
import jless.json.QueryException;
import jless.json.Step;
import jless.json.Value;
import jless.json.ValueStream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program over some inputs, or over a document. Only {@link #cancel} is for other
 * threads.
 */
public final class JqRun {
  /**
   * How a run ended.
   *
   * @param lastIsTrue whether the last result is neither false nor null
   * @param halted the exit status that the program asked for, if it did
   */
  public record Summary(long results, boolean lastIsTrue, long failures, OptionalInt halted) {}

  private final Watchdog watchdog;
  private final Builtins builtins;
  private final Program program;
  private final JqListener listener;

  /** What {@code input} takes from. */
  private Supplier<@Nullable JqValue> inputs = () -> null;

  /** The index of the value that was last taken from there. */
  private LongSupplier lastTaken = () -> -1;

  /**
   * Parses a program.
   *
   * @throws QueryException if it is wrong
   */
  public JqRun(String text, JqOptions options, JqListener listener) {
    this.listener = listener;
    this.watchdog = new Watchdog(options.allowance());
    this.builtins =
        new Builtins(
            options.variables(),
            new ListenerSurroundings(options, listener, () -> inputs.get()),
            watchdog);
    this.program = Program.parse(text, builtins);
  }

  /** Has the run throw a {@link CancellationException} at once. */
  public void cancel() {
    watchdog.cancel();
  }

  /**
   * Runs on each top-level value of some inputs.
   *
   * @param slurped whether they count as one value, an array
   * @param onNull whether it runs once, on null, and leaves the values to {@code input}
   */
  public Summary run(JqInputs files, boolean slurped, boolean onNull, JqOutput output) {
    Results results = new Results(program, watchdog, output, listener);
    return results.of(
        () -> {
          boolean needsOrder = builtins.asksForFileName() && files.followNames();
          if (slurped) {
            inputs =
                () -> {
                  inputs = () -> null;
                  return slurp(files);
                };
          } else if (onNull || builtins.readsInputs() || needsOrder) {
            takeFrom(InputCursors.of(files));
          } else {
            for (ValueStream stream = files.next(); stream != null; stream = files.next()) {
              new Streaming(program, results, builtins.isOrdered()).run(stream);
            }
          }
          if (onNull) {
            results.run(JqNull.NULL, () -> -1);
          } else {
            runOnInputs(results);
          }
        });
  }

  /** Runs on some values of a background document. */
  public Summary run(Document document, JqSubject subject, JqOutput output) {
    Results results = new Results(program, watchdog, output, listener);
    return results.of(
        () -> {
          if (builtins.isOrdered() || subject.order() != null) {
            takeFrom(InputCursors.of(document, subject));
            runOnInputs(results);
          } else {
            new Streaming(program, results, false).run(document, subject.records());
          }
        });
  }

  /**
   * Runs on a document again, as far as one of its results, to find where a part of that came from.
   *
   * @param path the index of the result, and then the way to the part
   * @return the row of the part in the document, or {@link Document#NONE} if the program made it
   */
  public long origin(Document document, JqSubject subject, List<Step> path) {
    long[] before = {((Step.Index) path.getFirst()).index()};
    takeFrom(InputCursors.of(document, subject));
    try {
      for (JqValue record = inputs.get(); record != null; record = inputs.get()) {
        program.run(
            0,
            record,
            result -> {
              if (before[0]-- == 0) {
                throw new ResultReached(rowOf(result, path.subList(1, path.size())));
              }
            },
            (_, _) -> {});
      }
    } catch (ResultReached found) {
      return found.row;
    } catch (Halt _) {
      // The program depends on the time, and has stopped sooner than before.
    }
    return Document.NONE;
  }

  private static long rowOf(JqValue result, List<Step> path) {
    JqValue part = result;
    for (Step step : path) {
      part =
          Paths.child(
              part,
              step instanceof Step.Key key
                  ? JqString.of(key.name())
                  : JqNumber.of((double) ((Step.Index) step).index()));
    }
    return part.row();
  }

  private void takeFrom(Supplier<@Nullable Value> cursor) {
    inputs =
        () -> {
          Value value = cursor.get();
          if (value == null) {
            return null;
          }
          lastTaken = value.copy()::index;
          return InputValues.of(value, watchdog);
        };
  }

  private void runOnInputs(Results results) {
    for (JqValue record = inputs.get(); record != null; record = inputs.get()) {
      results.run(record, () -> lastTaken.getAsLong());
    }
  }

  /** The values of a single input stay where they are, so that slurping takes no memory. */
  private JqValue slurp(JqInputs files) {
    if (files.isSingle()) {
      ValueStream stream = files.next();
      return stream == null ? JqArray.of() : InputValues.of(stream.input(), watchdog);
    }
    List<JqValue> all = new ArrayList<>();
    Supplier<@Nullable Value> cursor = InputCursors.of(files);
    for (Value value = cursor.get(); value != null; value = cursor.get()) {
      watchdog.check();
      all.add(InputValues.of(value, watchdog));
    }
    return JqArray.of(all);
  }

  private static final class ResultReached extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final long row;

    ResultReached(long row) {
      super(null, null, false, false);
      this.row = row;
    }
  }
}
