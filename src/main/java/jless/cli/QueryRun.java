package jless.cli;

import java.util.List;
import jless.base.InputException;
import jless.document.Cursor;
import jless.format.Characters;
import jless.format.Numbers;
import jless.format.Out;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import org.jspecify.annotations.Nullable;

/** Runs a query over each input in turn, and says what was wrong with them. */
final class QueryRun {
  /** How a query's pass over one input ended. */
  enum Progress {
    /** It read all that it could; so a broken input means that the answer may be short. */
    READ,
    /** It has all it wants from this input, and the rest may be broken. */
    ANSWERED,
    /** It has all it wants from any input. */
    DONE
  }

  /** The query. {@code file} is the input's name if there are several, and otherwise null. */
  interface Query {
    Progress run(Cursor cursor, @Nullable String file);
  }

  private QueryRun() {}

  /** Returns whether every input was sound as far as it was needed. */
  static boolean over(Invocation invocation, List<String> operands, Query query) {
    List<Input> inputs = Inputs.of(invocation, operands);
    Dialect dialect = Inputs.dialect(invocation.arguments, Dialect.LENIENT);
    boolean sound = true;
    for (Input input : inputs) {
      try (Reading reading = new Reading(invocation, input, true)) {
        Progress progress =
            query.run(reading.start(dialect), inputs.size() > 1 ? input.name() : null);
        sound &= report(reading, dialect, progress);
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

  private static boolean report(Reading reading, Dialect dialect, Progress progress) {
    String problem = reading.failure();
    problem =
        problem != null
            ? problem
            : dialect == Dialect.STRICT ? reading.firstFault() : reading.damage();
    if (problem != null) {
      if (progress == Progress.READ) {
        reading.say(problem);
      }
      return progress != Progress.READ;
    }
    if (reading.textLines() > 0) {
      reading.say(
          "skipped text on "
              + Numbers.counted(reading.textLines(), "line")
              + "; the first is at "
              + reading.firstFault());
    } else if (reading.isEmpty()) {
      reading.say("the input is empty");
    }
    reading.tellQuirks();
    return true;
  }

  /** Starts a line of plain output with the file's name, if there is one. */
  static Out prefix(Out out, @Nullable String file) {
    return file == null ? out : out.text(Characters.safe(file)).write(':');
  }
}
