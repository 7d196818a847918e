package jless.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.format.Out;
import jless.format.Role;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Text;
import jless.json.Value;
import jless.scan.page.Kind;
import jless.search.RecordLines;
import org.jspecify.annotations.Nullable;

/** Understands records and sets them out. For one thread. */
public final class LogRenderer {
  private static final byte[] DOCKER_KEY = "log".getBytes(UTF_8);

  private final LogOptions options;
  private final LogOptions.Looks looks;
  private final LogRecord record;
  private final RecordEditor editor;
  private final Headline headline;
  private final FieldWriter fields;

  public LogRenderer(LogOptions options) {
    this.options = options;
    this.looks = options.looks();
    this.record = new LogRecord(options);
    this.editor = new RecordEditor(options.fields(), record);
    this.headline = new Headline(options);
    this.fields = new FieldWriter(options);
  }

  /** Its lines, for a search on any thread. */
  public RecordLines lines() {
    return new LogLines(options);
  }

  /** The value's level; null if it has none. */
  public @Nullable Level levelOf(Value value) {
    return read(value) ? record.level() : null;
  }

  /** Whether the value is a record below a level. One that has no level is below none. */
  public boolean isBelow(Value value, @Nullable Level least) {
    Level level = least == null ? null : levelOf(value);
    return least != null && level != null && level.compareTo(least) < 0;
  }

  private boolean read(Value value) {
    if (value.kind() == Kind.OBJECT) {
      record.read(value);
    }
    return value.kind() == Kind.OBJECT;
  }

  /** The value itself; or for Docker's wrapping, the record inside. */
  public Value unwrapped(Value value) {
    Value first = value.firstChild();
    return first != null && first.hasKey() && first.keyIs(DOCKER_KEY) && read(value)
        ? record.object()
        : value;
  }

  /** Writes an object, without a final newline. {@code out} must be guarded. */
  public void write(Value object, Out out) {
    write(object, object.hasPrefix() ? object.label() : null, out);
  }

  void write(Value object, @Nullable Text prefix, Out out) {
    boolean asJson =
        looks.template() != null
            || looks.form() == LogOptions.Form.PRETTY
            || looks.form() == LogOptions.Form.JSON;
    // JSON shows a wrapped record as it is written, unless a secret may be inside the wrapping.
    if (asJson && options.fields().redact().isEmpty()) {
      record.flatten(object);
    } else {
      record.read(object);
    }
    if (options.fields().edits()) {
      editor.edit();
    }

    if (asJson || record.fields() == 0) {
      writeAsJson(prefix, out);
    } else if (looks.form() == LogOptions.Form.BLOCK && !looks.oneLine()) {
      fields.writeBlock(record, out, headline.writeBlock(record, prefix, out));
    } else {
      fields.writeInline(record, out, headline.writeLine(record, prefix, out));
    }
  }

  private void writeAsJson(@Nullable Text prefix, Out out) {
    if (prefix != null) {
      MessageWriter.writeText(prefix, out.paint(looks.theme().style(Role.TEXT))).write(' ');
    }
    Value object = record.object();
    if (looks.template() != null) {
      new TemplateRun(looks, object, out).write(looks.template().nodes());
    } else if (looks.form() == LogOptions.Form.JSON && !out.isColored() && linesOf(object) == 1) {
      out.text(object.bytes(), object.start(), object.verbatimEnd());
    } else {
      boolean pretty = looks.form() == LogOptions.Form.PRETTY && !looks.compact();
      new JsonWriter(out, pretty ? Layout.PRETTY : Layout.MINIFIED, looks.theme()).write(object);
    }
  }

  /** On how many lines of the input a value is written as plain JSON; 0 if that is not known. */
  static int linesOf(Value value) {
    byte[] bytes = value.bytes();
    int end = value.verbatimEnd();
    int lines = end < 0 ? 0 : 1;
    for (int i = value.start() + 1; i < end; i++) {
      lines += bytes[i] == '\r' || (bytes[i] == '\n' && bytes[i - 1] != '\r') ? 1 : 0;
    }
    return lines;
  }
}
