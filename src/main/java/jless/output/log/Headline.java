package jless.output.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Arrays;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.format.TimeFormat;
import jless.json.JsonWriter;
import jless.json.Text;
import jless.json.Value;
import jless.records.formats.Level;
import jless.records.formats.Slot;
import jless.records.log.LogRecord;
import jless.records.log.MessageTemplate;
import jless.records.time.Timestamp;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** Writes the parts of a record that have slots: time, level, logger, message and caller. */
final class Headline {
  private static final int LEVEL_WIDTH = 5;

  private static final byte[][] LEVEL_NAMES =
      Arrays.stream(Level.values())
          .map(level -> level.name().getBytes(UTF_8))
          .toArray(byte[][]::new);

  private final Theme theme;
  private final boolean oneLine;
  private final boolean relative;
  private final TimeFormat timeFormat;

  private long firstTime = Timestamp.NONE;

  /** Whether anything is on the line yet. */
  private boolean started;

  Headline(LogOptions options) {
    this.theme = options.looks().theme();
    this.oneLine = options.looks().oneLine();
    this.relative = options.times().relative();
    this.timeFormat = new TimeFormat(options.times().format(), options.recognition().zone());
  }

  /** Writes {@code prefix time LEVEL logger: message (caller)}; returns whether there was any. */
  boolean writeLine(LogRecord record, @Nullable Text prefix, Out out) {
    started = false;
    prefix(prefix, out);
    time(record, out);
    out.spaces(level(record, out, false));
    if (slot(record, Slot.LOGGER, Role.LOGGER, out)) {
      out.write(':');
    }
    message(record, out);
    caller(record, out);
    return started;
  }

  /** Writes {@code time LEVEL: prefix logger message (caller)}; returns whether there was any. */
  boolean writeBlock(LogRecord record, @Nullable Text prefix, Out out) {
    started = false;
    time(record, out);
    if (level(record, out, true) >= 0) {
      out.paint(Style.PLAIN).write(':');
    }
    prefix(prefix, out);
    slot(record, Slot.LOGGER, Role.LOGGER, out);
    message(record, out);
    caller(record, out);
    return started;
  }

  private Out begin(Out out, Style style) {
    if (started) {
      out.paint(Style.PLAIN).write(' ');
    }
    started = true;
    return out.paint(style);
  }

  private void prefix(@Nullable Text prefix, Out out) {
    if (prefix != null) {
      MessageWriter.writeText(prefix, begin(out, Style.PLAIN), theme);
    }
  }

  private boolean slot(LogRecord record, Slot slot, Role role, Out out) {
    int field = record.field(slot);
    if (field != LogRecord.ABSENT) {
      bare(record.value(field), begin(out, JsonWriter.styleOf(record.value(field), role, theme)));
    }
    return field != LogRecord.ABSENT;
  }

  /** Writes a scalar without quotes, and as a field's value is shown. */
  private static void bare(Value scalar, Out out) {
    MessageWriter.writeShown(out, scalar.bytes(), scalar.textStart(), scalar.textEnd());
  }

  private void time(LogRecord record, Out out) {
    int field = record.field(Slot.TIME);
    if (field == LogRecord.ABSENT) {
      return;
    }
    Value value = record.value(field);

    begin(out, JsonWriter.styleOf(value, Role.TIME, theme));
    Timestamp time = record.timestamp();
    if (time == null) {
      bare(value, out);
    } else if (relative) {
      long now = time.epochNanos();
      if (firstTime == Timestamp.NONE) {
        firstTime = now;
      }
      long millis = Duration.ofNanos(now).minusNanos(firstTime).toMillis();
      out.write((millis < 0 ? "-" : "+") + Math.abs(millis) / 1000).write('.');
      TimeFormat.number(out, (int) (Math.abs(millis) % 1000), 3);
      out.write('s');
    } else {
      time.write(timeFormat, out);
    }
  }

  /** Returns the padding that is still owed, or -1 if there is no level. */
  private int level(LogRecord record, Out out, boolean alignRight) {
    Level level = record.levelInFields();
    if (level == null) {
      return slot(record, Slot.LEVEL, Role.MESSAGE, out) ? 0 : -1;
    }
    byte[] name = LEVEL_NAMES[level.ordinal()];
    int padding = LEVEL_WIDTH - name.length;
    begin(out, Style.PLAIN).spaces(alignRight ? padding : 0);
    out.paint(theme.style(level.role())).write(name).paint(Style.PLAIN);
    return alignRight ? 0 : padding;
  }

  private void message(LogRecord record, Out out) {
    int field = record.field(Slot.MESSAGE);
    if (field == LogRecord.ABSENT) {
      return;
    }
    Value value = record.value(field);
    Style style = JsonWriter.styleOf(value, Role.MESSAGE, theme);
    String filled = value.kind() == Kind.STRING ? MessageTemplate.filled(record, field) : null;
    int indent = oneLine ? -1 : MessageWriter.INDENT;
    if (value.kind() != Kind.STRING) {
      bare(value, begin(out, style));
    } else if (filled != null) {
      MessageWriter.write(filled, begin(out, style), style, indent);
    } else if (value.end() - value.start() > 2) {
      MessageWriter.write(value, begin(out, style), style, indent);
    }
  }

  private void caller(LogRecord record, Out out) {
    int field = record.field(Slot.CALLER);
    if (field != LogRecord.ABSENT) {
      bare(record.value(field), begin(out, theme.style(Role.CALLER)).write('('));
      if (record.companion(Slot.CALLER) != LogRecord.ABSENT) {
        bare(record.value(record.companion(Slot.CALLER)), out.write(':'));
      }
      out.write(')');
    }
  }
}
