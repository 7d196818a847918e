package jless.cli.commands;

import java.util.List;
import java.util.function.BiFunction;
import jless.base.InputException;
import jless.format.Characters;
import jless.format.Numbers;
import jless.format.Out;
import jless.json.Value;
import jless.json.ValueStream;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import org.jspecify.annotations.Nullable;

/** Runs a query over each input in turn, and says what was wrong with them. */
final class QueryRun {
  /** How a query's pass over one input ended. */
  enum Progress {
    /** It read all that it could; so a broken input means that the answer may be short. */
    READ,
    /** Its answer is whole, though the value that it is from may break off after it. */
    ANSWERED,
    /** The same, and it has left unread what may be further records. */
    STOPPED_EARLY,
    /** It has all it wants from any input. */
    DONE
  }

  /** The query. {@code file} is the input's name if there are several, and otherwise null. */
  interface Query {
    Progress run(Value input, @Nullable String file);
  }

  private QueryRun() {}

  /** Returns whether every input was sound as far as it was needed. */
  static boolean over(Invocation invocation, List<String> operands, Query query) {
    return overStreams(invocation, operands, (values, file) -> query.run(values.input(), file));
  }

  /** The same, for a query that takes the whole stream. */
  static boolean overStreams(
      Invocation invocation,
      List<String> operands,
      BiFunction<ValueStream, @Nullable String, Progress> query) {
    List<Input> inputs = Inputs.of(invocation, operands);
    Dialect dialect = Inputs.dialect(invocation.arguments, Dialect.LENIENT);
    boolean sound = true;
    for (Input input : inputs) {
      try (OpenInput open = new OpenInput(invocation, input, true)) {
        ValueStream values = open.values(dialect);
        Progress progress = query.apply(values, inputs.size() > 1 ? input.name() : null);
        sound &= report(open, values, dialect, progress);
        if (progress == Progress.DONE) {
          break;
        }
      } catch (InputException e) {
        invocation.say(input.name() + ": " + e.getMessage());
        sound = false;
      }
    }
    return sound;
  }

  /**
   * Says what was wrong with an input, and returns whether it was sound as far as it was needed.
   */
  static boolean report(OpenInput open, ValueStream values, Dialect dialect, Progress progress) {
    if (progress == Progress.STOPPED_EARLY) {
      open.say(
          "stopped inside a first value of over 16 MiB; if more records follow it, 'jless get --all' reads them");
    }
    String problem = values.failure();
    problem =
        problem != null
            ? problem
            : dialect == Dialect.STRICT ? values.firstFault() : values.damage();
    if (problem != null) {
      open.say(problem);
      return progress != Progress.READ;
    }
    if (values.diagnostics().textLines() > 0) {
      String lines = Numbers.counted(values.diagnostics().textLines(), "line");
      open.say("skipped text on " + lines + "; the first is at " + values.firstFault());
    } else if (values.isEmpty()) {
      open.say("the input is empty");
    }
    open.tellQuirks(values);
    return true;
  }

  /** Starts a line of plain output with the file's name, if there is one. */
  static Out prefix(Out out, @Nullable String file) {
    return file == null ? out : out.text(Characters.safe(file)).write(':');
  }
}
