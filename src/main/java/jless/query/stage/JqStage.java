package jless.query.stage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.function.Predicate;
import jless.jq.JqOptions;
import jless.jq.RecordProgram;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.json.ValueParser;
import jless.query.JqCall;
import jless.query.QuerySettings;
import jless.query.Sink;
import jless.records.InputRecord;
import jless.records.Origin;
import jless.records.formats.Level;
import jless.records.log.LogRecord;
import jless.records.time.Timestamp;
import org.jspecify.annotations.Nullable;

/** Puts the results of a jq program in each record's place. Text lines pass by. */
final class JqStage extends RecordStage {
  private final JqCall program;
  private final QuerySettings settings;
  private final boolean passesAll;

  /**
   * Makes the stage. With {@code passesAll}, a record with no result is passed on as rejected.
   *
   * @throws UserException if the program is wrong
   */
  JqStage(JqCall program, QuerySettings settings, boolean passesAll, Sink next) {
    super(next);
    this.program = program;
    this.settings = settings;
    this.passesAll = passesAll;
    var _ = new Reshaper(_ -> true); // Compiles the program, so that a wrong one fails at once.
  }

  @Override
  Predicate<InputRecord> newStep(Predicate<InputRecord> onward) {
    return new Reshaper(onward);
  }

  private final class Reshaper implements Predicate<InputRecord>, RecordProgram.Recognised {
    private final Predicate<InputRecord> onward;
    private final RecordProgram run =
        new RecordProgram(
            program.program(), JqOptions.of(settings.environment(), program.arguments()), this);
    private final ValueParser parser = new ValueParser();
    private @Nullable InputRecord current;
    private boolean hasResult;
    private boolean wanted;

    Reshaper(Predicate<InputRecord> onward) {
      this.onward = onward;
    }

    @Override
    public boolean test(InputRecord record) {
      if (record.isText() || !record.passes()) {
        return onward.test(record);
      }
      if (!record.value().isWhole()) {
        return true; // The driver reports the damage.
      }
      current = record;
      hasResult = false;
      wanted = true;
      Value input = Objects.requireNonNullElse(record.opened(), record.value());
      run.run(input, result -> pass(record, input, result), message -> fail(record, message));
      if (!hasResult && passesAll) {
        record.setVerdict(InputRecord.Verdict.REJECTED);
        return onward.test(record);
      }
      return wanted;
    }

    /** A record that comes through unchanged stays as it is written, in its envelope. */
    @SuppressWarnings("ReferenceEquality")
    private void pass(InputRecord record, Value input, Value result) {
      hasResult = true;
      Value value = result == input ? record.value() : withPrefixOf(record.value(), result);
      wanted &= onward.test(record.withResult(value));
    }

    private Value withPrefixOf(Value original, Value result) {
      if (!original.hasPrefix() || !result.kind().isObject()) {
        return result;
      }
      byte[] json = JsonWriter.toString(result, Layout.MINIFIED).getBytes(UTF_8);
      return parser.reparse(original.label().toByteArray(), json);
    }

    private void fail(InputRecord record, String message) {
      String which =
          record.number() == Origin.UNKNOWN ? "a record" : "record " + (record.number() + 1);
      String file = record.sources().names().size() > 1 ? record.fileName() + ": " : "";
      settings.notices().addFailure(file + "--jq failed on " + which + ": " + message);
    }

    private LogRecord log() {
      return requireNonNull(current).log();
    }

    @Override
    public @Nullable String level() {
      Level level = log().level();
      return level == null ? null : level.label();
    }

    @Override
    public double time() {
      long nanos = log().time();
      return nanos == Timestamp.NONE ? Double.NaN : (double) Math.floorDiv(nanos, 1000) / 1e6;
    }

    @Override
    public @Nullable String message() {
      return log().message();
    }
  }
}
