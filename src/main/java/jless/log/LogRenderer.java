package jless.log;

import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Spelling;
import jless.json.Text;
import jless.json.Value;
import jless.log.formats.Level;
import jless.log.formats.Slot;
import jless.search.RecordLines;
import org.jspecify.annotations.Nullable;

/** Understands records and sets them out. For one thread. */
public final class LogRenderer {

  private final LogOptions options;
  private final LogOptions.Looks looks;
  private final LogRecord record;
  private final RecordEditor editor;
  private final Headline headline;
  private final FieldUses uses = new FieldUses();
  private final FieldWriter fields;
  private final TextLines lines;
  private final Spelling spelling = new Spelling();
  private @Nullable RecordParts parts;

  public LogRenderer(LogOptions options) {
    this.options = options;
    this.looks = options.looks();
    this.record = new LogRecord(options.recognition(), options.fields());
    this.lines = new TextLines(options);
    this.editor = new RecordEditor(options.fields(), record);
    this.headline = new Headline(options);
    this.fields = new FieldWriter(options, uses);
  }

  public LogOptions options() {
    return options;
  }

  /** A renderer like this one that writes stack traces, and long messages, as several lines. */
  public LogRenderer withLineBreaks() {
    LogOptions.Looks tall =
        new LogOptions.Looks(
            looks.form(), looks.template(), true, looks.strict(), false, looks.theme());
    return new LogRenderer(
        new LogOptions(
            options.recognition(), options.fields(), options.times(), tall, options.sources()));
  }

  /** Its lines, for a search on any thread. */
  public RecordLines lines() {
    return new LogLines(options);
  }

  /** The value's level; null if it has none. */
  public @Nullable Level levelOf(Value value) {
    return record.skim(value) ? record.level() : null;
  }

  /** Writes an object, without a final newline. {@code out} must be guarded. */
  public void write(Value object, Out out) {
    write(object, object.hasPrefix() ? object.label() : null, out);
  }

  /** The same, with this prefix in place of its own. */
  public void write(Value object, @Nullable Text prefix, Out out) {
    boolean asJson =
        looks.template() != null
            || looks.form() == LogOptions.Form.PRETTY
            || looks.form() == LogOptions.Form.JSON;
    // JSON shows a wrapped record as it is written, unless a secret may be inside the wrapping.
    record.read(object, !asJson || !options.fields().redact().isEmpty());
    if (!asJson || options.fields().edits()) {
      record.markUses(uses);
    }
    if (options.fields().edits()) {
      editor.edit(uses);
    }

    if (asJson || record.fields() == 0) {
      writeAsJson(object, prefix, out);
    } else if (looks.form() == LogOptions.Form.BLOCK && !looks.oneLine()) {
      fields.writeBlock(record, out, headline.writeBlock(record, prefix, out));
    } else {
      fields.writeInline(record, out, headline.writeLine(record, prefix, out));
    }
  }

  private void writeAsJson(Value written, @Nullable Text prefix, Out out) {
    if (prefix != null) {
      lines.write(prefix, out);
      out.write(' ');
    }
    Value object = record.object();
    if (looks.template() != null) {
      new TemplateRun(looks, object, slot -> part(slot, written), out)
          .write(looks.template().nodes());
    } else if (looks.form() == LogOptions.Form.JSON
        && !out.isColored()
        && spelling.lines(object) == 1) {
      spelling.of(object).write(out);
    } else {
      boolean pretty = looks.form() == LogOptions.Form.PRETTY && !looks.compact();
      new JsonWriter(out, pretty ? Layout.PRETTY : Layout.MINIFIED, looks.theme()).write(object);
    }
  }

  /** A part of the record for a template, which otherwise sees an envelope as it is written. */
  private @Nullable Value part(Slot slot, Value written) {
    if (parts == null) {
      parts = new RecordParts(options.recognition(), options.times().format());
    }
    return parts.of(options.fields().redact().isEmpty() ? parts.understand(written) : record, slot);
  }
}
