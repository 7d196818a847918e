package jless.cli.commands;

import java.util.List;
import java.util.function.Supplier;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Step;
import jless.json.Value;
import jless.output.OutputFormat;
import jless.query.Query;
import jless.query.Sink;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.records.RecordRule;
import org.jspecify.annotations.Nullable;

/** Prints a field of each record. It stops reading a long document once it has the answer. */
final class GetSink implements Sink {
  private final Invocation invocation;
  private final Field field;
  private final boolean overRecords;
  private final PathScope start;
  private final Out out;
  private final JsonWriter json;
  private final boolean raw;
  private final @Nullable ResultOutput formatted;
  private FieldReader reader;
  private boolean hadRecords;
  private boolean found;

  // What has happened in the present input.
  private long records;
  private boolean printedWhole = true;
  private boolean answered;
  private boolean stoppedEarly;
  private String file = "";

  GetSink(Invocation invocation, Field field, Query query) {
    OutputFormat format = ResultOutput.formatOf(invocation.arguments);
    boolean minified = invocation.arguments.has(GetCommand.MINIFY);
    this.invocation = invocation;
    this.field = field;
    this.overRecords = query.choosesRecords() || field.property() != null;
    this.start = new PathScope(field.path(), query);
    this.out = invocation.out();
    this.json = new JsonWriter(out, minified ? Layout.MINIFIED : Layout.PRETTY, invocation.theme());
    this.raw = invocation.arguments.has(GetCommand.RAW);
    this.formatted = format == null ? null : new ResultOutput(invocation, format);
    this.reader = newReader();
  }

  private FieldReader newReader() {
    return (field.property() != null ? field : Field.of(start.steps())).reader().releasing();
  }

  boolean hasFound() {
    return found;
  }

  @Override
  public boolean has(Trait trait) {
    return switch (trait) {
      case RECORDS -> overRecords;
      case NEEDS_INDEXES -> field.property() == Field.Property.KEY || start.needsNumbers();
      case NEEDS_SOURCE -> formatted != null && formatted.needsSource();
      default -> false;
    };
  }

  @Override
  public RecordRule.Choice scope(Value first, Supplier<RecordRule.Choice> rule) {
    RecordRule.Choice scope = overRecords ? rule.get() : start.scope(first);
    reader = newReader();
    return scope;
  }

  @Override
  public List<Field> fields() {
    return List.of(start.namesRecord() ? Field.WHOLE : field);
  }

  @Override
  public boolean add(InputRecord record) {
    hadRecords = true;
    if (!start.startsAt(record)) {
      return true;
    }
    boolean hasAnswer = !reader.forEach(record, value -> print(record, value));
    answered = false;
    if (records++ > 0 || !hasAnswer || overRecords) {
      return true;
    }
    if (start.namesRecord()) {
      answered = printedWhole;
      return true;
    }
    out.flush();
    if (!invocation.arguments.has(GetCommand.ALL) && !record.value().endsSoon()) {
      stoppedEarly = true;
      file = record.fileName();
      return false;
    }
    // Damage anywhere but in the rest of a lone value may have cost an answer.
    answered = printedWhole && !record.value().isWhole();
    return true;
  }

  /** Returns whether the path can lead to more values. */
  private boolean print(InputRecord record, Value value) {
    found = true;
    boolean wildcard = field.path().hasWildcard();
    if (formatted != null) {
      formatted.add(record, value, nameOf(record, value));
    } else {
      FileLabel.write(out, FileLabel.unlessMerged(record));
      if (raw) {
        json.writeRaw(value.release());
      } else {
        json.write(value.release());
      }
      out.newline();
    }
    printedWhole &= value.isWhole();
    return wildcard;
  }

  private @Nullable String nameOf(InputRecord record, Value value) {
    List<Step> steps = field.steps();
    boolean isAnyMember =
        !steps.isEmpty() && steps.getLast() instanceof Step.Each && value.hasKey();
    return isAnyMember ? value.key() : record.name();
  }

  @Override
  public Progress endInput(boolean stopped) {
    if (formatted != null) {
      formatted.endInput();
    }
    if (stoppedEarly) {
      invocation.say(
          file
              + ": stopped inside a first value of over 16 MiB; if more records follow it, 'jless get --all' reads them");
    }
    Progress progress = Sink.super.endInput(stopped);
    if (stoppedEarly || answered) {
      progress = Progress.ANSWERED;
    }
    records = 0;
    printedWhole = true;
    answered = false;
    stoppedEarly = false;
    return progress;
  }

  @Override
  public void finish() {
    if (formatted != null) {
      formatted.finish();
    }
  }

  boolean hasHadRecords() {
    return hadRecords;
  }
}
