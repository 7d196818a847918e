package jless.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.document.Cursor;
import jless.format.Layout;
import jless.format.Out;
import jless.format.Printer;
import jless.format.Role;
import jless.scan.page.Kind;
import jless.scan.page.Page;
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
    this.editor = new RecordEditor(options.fields());
    this.headline = new Headline(options);
    this.fields = new FieldWriter(options);
  }

  /** The level of the value at the cursor, which stays there; null if it has none. */
  public @Nullable Level levelOf(Cursor value) {
    return read(value) ? record.level() : null;
  }

  /** Whether the value is a record below a level. One that has no level is below none. */
  public boolean isBelow(Cursor value, @Nullable Level least) {
    Level level = least == null ? null : levelOf(value);
    return least != null && level != null && level.compareTo(least) < 0;
  }

  /** Takes in the value at the cursor, which stays there; false unless it is a whole object. */
  private boolean read(Cursor value) {
    if (value.kind() != Kind.OBJECT) {
      return false;
    }
    try (Cursor copy = value.fork()) {
      Cursor whole = copy.takeWhole();
      if (whole.page().lastRowOf(whole.row()) < 0) {
        return false;
      }
      record.read(whole.page(), whole.row());
      return true;
    }
  }

  /** The value at the cursor, which stays there; or for Docker's wrapping, the record inside. */
  public Cursor unwrapped(Cursor value) {
    try (Cursor first = value.fork()) {
      first.next();
      if (value.kind() != Kind.OBJECT || !first.hasValue() || !first.keyIs(DOCKER_KEY)) {
        return value;
      }
    }
    return read(value) ? Cursor.within(record.page(), record.start()) : value;
  }

  /** Writes the object at a row, without a final newline. {@code out} must be guarded. */
  public void write(Page page, int row, Out out) {
    write(page, row, new Prefix(page, row, true), out);
  }

  void write(Page page, int row, Prefix prefix, Out out) {
    boolean asJson =
        looks.template() != null
            || looks.form() == LogOptions.Form.PRETTY
            || looks.form() == LogOptions.Form.JSON;
    // JSON shows a wrapped record as it is written, unless a secret may be inside the wrapping.
    if (asJson && options.fields().redact().isEmpty()) {
      record.flatten(page, row);
    } else {
      record.read(page, row);
    }
    if (options.fields().edits()) {
      editor.edit(record);
    }

    if (asJson || record.fields() == 0) {
      writeAsJson(prefix, out);
    } else if (looks.form() == LogOptions.Form.BLOCK && !looks.oneLine()) {
      fields.writeBlock(record, out, headline.writeBlock(record, prefix, out));
    } else {
      fields.writeInline(record, out, headline.writeLine(record, prefix, out));
    }
  }

  private void writeAsJson(Prefix prefix, Out out) {
    if (!prefix.isEmpty()) {
      prefix.write(out.paint(looks.theme().style(Role.TEXT)));
      out.write(' ');
    }
    Page page = record.page();
    int row = record.start();
    int end = page.end(page.lastRowOf(row));
    if (looks.template() != null) {
      new TemplateRun(looks, page, row, out).write(looks.template().nodes());
    } else if (looks.form() == LogOptions.Form.JSON
        && !out.isColored()
        && isOneLineOfJson(page, row, end)) {
      out.text(page.bytes(), page.start(row), end);
    } else {
      boolean pretty = looks.form() == LogOptions.Form.PRETTY && !looks.compact();
      new Printer(out, pretty ? Layout.PRETTY : Layout.MINIFIED, looks.theme())
          .print(Cursor.within(page, row));
    }
  }

  private static boolean isOneLineOfJson(Page page, int row, int end) {
    return page.isVerbatim() && page.lineBreaks(page.start(row), end) == 0;
  }
}
