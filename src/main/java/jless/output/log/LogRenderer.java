package jless.output.log;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Spelling;
import jless.json.Text;
import jless.json.Value;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.records.Records;
import jless.records.Sources;
import jless.records.log.FieldUses;
import jless.records.log.LogRecord;
import jless.search.RecordLines;
import org.jspecify.annotations.Nullable;

/** Sets out log records. For one thread. */
public final class LogRenderer {
  private final LogOptions options;
  private final LogOptions.Looks looks;
  private final LogRecord log;
  private final RecordEditor editor;
  private final Headline headline;
  private final FieldUses uses = new FieldUses();
  private final FieldWriter fields;
  private final Spelling spelling = new Spelling();

  /** The readers of the template's fields. */
  private final Map<Field, FieldReader> readers = new HashMap<>();

  public LogRenderer(LogOptions options) {
    FieldLooks fieldLooks = new FieldLooks(options.fields());
    this.options = options;
    this.looks = options.looks();
    this.log = new LogRecord(options.recognition());
    this.editor = new RecordEditor(options.fields(), fieldLooks, log);
    this.headline = new Headline(options);
    this.fields = new FieldWriter(options, uses, fieldLooks);
  }

  /** A renderer like this one that writes stack traces, and long messages, as several lines. */
  public LogRenderer withLineBreaks() {
    LogOptions.Looks tall =
        new LogOptions.Looks(
            looks.form(),
            looks.template(),
            true,
            looks.strict(),
            false,
            looks.opensEnvelopes(),
            looks.theme());
    return new LogRenderer(
        new LogOptions(options.recognition(), options.fields(), options.times(), tall));
  }

  /** The lines of a document's records, for a search on any thread. */
  public RecordLines lines(Records records, Sources sources) {
    return new LogLines(options, records, sources);
  }

  /** Writes a record that is an object, without a final newline. {@code out} must be guarded. */
  public void write(InputRecord record, boolean withPrefix, Out out) {
    Value object = record.value();
    Text prefix = withPrefix && object.hasPrefix() ? object.label() : null;
    boolean asJson =
        looks.template() != null
            || looks.form() == LogOptions.Form.PRETTY
            || looks.form() == LogOptions.Form.JSON;
    log.read(object, !asJson || looks.opensEnvelopes());
    if (!asJson || options.fields().edits()) {
      log.markUses(uses);
    }
    if (options.fields().edits()) {
      editor.edit(uses);
    }
    if (asJson || log.fields() == 0) {
      writeAsJson(record, prefix, out);
    } else if (looks.form() == LogOptions.Form.BLOCK && !looks.oneLine()) {
      fields.writeBlock(log, out, headline.writeBlock(log, prefix, out));
    } else {
      fields.writeInline(log, out, headline.writeLine(log, prefix, out));
    }
  }

  private void writeAsJson(InputRecord record, @Nullable Text prefix, Out out) {
    if (prefix != null) {
      MessageWriter.writeText(prefix, out, looks.theme());
      out.write(' ');
    }
    Value object = log.object();
    if (looks.template() != null) {
      InputRecord shown = record.part(object);
      // A property is that of the record as it came, whichever of its fields are left out.
      Function<Field, @Nullable Value> values =
          field -> readerOf(field).first(field.property() == null ? shown : record);
      new TemplateRun(looks, object, values, out).write(looks.template().nodes());
    } else if (looks.form() == LogOptions.Form.JSON
        && !out.isColored()
        && spelling.lines(object) == 1) {
      spelling.of(object).write(out);
    } else {
      boolean pretty = looks.form() == LogOptions.Form.PRETTY && !looks.compact();
      new JsonWriter(out, pretty ? Layout.PRETTY : Layout.MINIFIED, looks.theme()).write(object);
    }
  }

  private FieldReader readerOf(Field field) {
    return readers.computeIfAbsent(field, _ -> new FieldReader(field, options.times().format()));
  }
}
