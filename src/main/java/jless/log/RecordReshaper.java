package jless.log;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jless.base.UserException;
import jless.format.Out;
import jless.jq.RecordProgram;
import jless.json.Value;
import jless.json.ValueParser;
import jless.log.formats.Level;
import jless.log.time.Timestamp;
import org.jspecify.annotations.Nullable;

/** Puts records through a jq program, to choose and reshape them. For one thread. */
public final class RecordReshaper {
  /** The text of a program, and the environment that it sees. */
  public record Source(String program, Map<String, String> environment) {}

  private final RecordProgram program;
  private final LogRecord record;
  private final Notices notices;

  /** Writes a record as JSON with its secrets redacted; null if there are none. */
  private final @Nullable LogRenderer redactor;

  private final Out redacted = Out.inMemory();
  private final ValueParser parser = new ValueParser();

  /** Throws a {@link UserException} if the program is wrong. */
  public RecordReshaper(Source source, LogOptions options) {
    List<String> secrets = options.fields().redact();
    this.record = new LogRecord(options.recognition());
    this.notices = options.recognition().notices();
    this.program = new RecordProgram(source.program(), source.environment(), new Parts());
    this.redactor =
        secrets.isEmpty()
            ? null
            : new LogRenderer(
                new LogOptions(
                    options.recognition(),
                    new LogOptions.Fields(
                        List.of(), List.of(), List.of(), List.of(), List.of(), secrets, true, false,
                        0),
                    options.times(),
                    new LogOptions.Looks(
                        LogOptions.Form.JSON, null, true, false, true, options.looks().theme()),
                    options.sources()));
  }

  /**
   * What the program makes of a record, whose envelopes are opened for it. It never sees a secret,
   * as it could move one to where nothing would redact it.
   */
  @SuppressWarnings("ReferenceEquality")
  public List<Value> apply(Value object) {
    Value safe = object;
    if (redactor != null) {
      redactor.write(object, null, redacted.clear());
      safe = requireNonNull(parser.parse(redacted.array(), redacted.size()));
    }
    Value opened = record.skim(safe) ? record.object() : safe;
    List<Value> results = new ArrayList<>(1);
    program.run(
        opened,
        result -> results.add(result == opened ? object : result),
        message ->
            notices.addFailure("--jq failed on record " + (object.index() + 1) + ": " + message));
    return results;
  }

  private final class Parts implements RecordProgram.Recognised {
    @Override
    public @Nullable String level() {
      Level level = record.level();
      return level == null ? null : level.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public double time() {
      long nanos = record.time();
      return nanos == Timestamp.NONE ? Double.NaN : (double) Math.floorDiv(nanos, 1000) / 1e6;
    }

    @Override
    public @Nullable String message() {
      return record.message();
    }
  }
}
