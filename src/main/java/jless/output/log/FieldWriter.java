package jless.output.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import jless.base.Words;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.json.JsonString;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.records.log.FieldUses;
import jless.records.log.LogRecord;
import jless.scan.page.Kind;

/** Writes the fields that have no slot, after a record's headline or under it. */
final class FieldWriter {
  private static final int KEY_WIDTH = 25;
  private static final byte[] SAME_AS_ABOVE = "↑".getBytes(UTF_8);
  private static final byte[] ELLIPSIS = "…".getBytes(UTF_8);

  private final LogOptions.Fields options;
  private final FieldUses uses;
  private final FieldLooks looks;
  private final Theme theme;
  private final boolean oneLine;

  /** Whether values are neither elided nor cut. */
  private final boolean verbatim;

  private final Out scratch = Out.inMemory();
  private final JsonWriter minifier = new JsonWriter(scratch, Layout.MINIFIED);
  private int[] order = new int[32];
  private long[] places = new long[32];
  private long serial;

  /** {@code uses} is kept up to date for the record that is being written. */
  FieldWriter(LogOptions options, FieldUses uses, FieldLooks looks) {
    this.looks = looks;
    this.uses = uses;
    this.options = options.fields();
    this.theme = options.looks().theme();
    this.oneLine = options.looks().oneLine();
    this.verbatim = !this.options.elide() && this.options.maxLength() == 0;
  }

  /** Writes {@code key=value} for each, and then any stack trace as lines. */
  void writeInline(LogRecord record, Out out, boolean afterText) {
    int count = arrange(record);
    for (int i = 0; i < count; i++) {
      int field = order[i];
      if (isStack(record, field)) {
        label(record, field, out.newline().spaces(2)).write(':');
        stack(record, field, out.newline().spaces(MessageWriter.INDENT), MessageWriter.INDENT);
      } else {
        label(record, field, out.paint(Style.PLAIN).spaces(afterText || i > 0 ? 1 : 0)).write('=');
        value(record, field, out, true);
      }
    }
  }

  /** Writes {@code key: value} on a line for each, with the colons aligned. */
  void writeBlock(LogRecord record, Out out, boolean afterText) {
    int count = arrange(record);
    for (int i = 0; i < count; i++) {
      int field = order[i];
      byte[] label = looks.of(record.name(field)).label;
      (afterText || i > 0 ? out.newline() : out)
          .spaces(KEY_WIDTH - Words.countCharacters(label, 0, label.length));
      label(record, field, out).write(':').paint(Style.PLAIN).write(' ');
      if (isStack(record, field)) {
        stack(record, field, out, KEY_WIDTH + 2);
      } else {
        value(record, field, out, false);
      }
    }
  }

  /** Puts the fields in {@link #order}: those wanted first, the rest, errors, stack traces. */
  private int arrange(LogRecord record) {
    serial++;
    if (order.length < record.fields()) {
      order = new int[record.fields()];
      places = new long[record.fields()];
    }
    int count = 0;
    for (int field = 0; field < record.fields(); field++) {
      if (uses.is(field, FieldUses.Use.ORDINARY) || isError(field)) {
        long place = place(record, field);
        int at = count++;
        for (; at > 0 && places[at - 1] > place; at--) {
          order[at] = order[at - 1];
          places[at] = places[at - 1];
        }
        order[at] = field;
        places[at] = place;
      }
    }
    return count;
  }

  private boolean isError(int field) {
    return uses.is(field, FieldUses.Use.ERROR);
  }

  private long place(LogRecord record, int field) {
    FieldLooks.Look name = looks.of(record.name(field));
    if (!isError(field)) {
      return name.firstRank;
    }
    return isStack(record, field)
        ? Long.MAX_VALUE
        : name.firstRank + (name.firstRank == FieldLooks.NOT_FIRST ? 1L : 0);
  }

  private boolean isStack(LogRecord record, int field) {
    Value value = record.value(field);
    return isError(field)
        && !oneLine
        && (value.kind() == Kind.ARRAY
            || (value.kind() == Kind.STRING
                && MessageWriter.hasLines(value.bytes(), value.textStart(), value.textEnd())));
  }

  private Out label(LogRecord record, int field, Out out) {
    FieldLooks.Look name = looks.of(record.name(field));
    return out.paint(theme.style(name.highlighted ? Role.HIGHLIGHT : Role.FIELD))
        .write(name.paddedLabel, 0, name.label.length);
  }

  private void stack(LogRecord record, int field, Out out, int indent) {
    Value value = record.value(field);
    Style style = theme.style(Role.STACK);
    if (value.kind() == Kind.ARRAY) {
      MessageWriter.write(Frames.lines(record.value(field)), out.paint(style), style, indent);
    } else {
      MessageWriter.write(value, out.paint(style), style, indent);
    }
  }

  private void value(LogRecord record, int field, Out out, boolean inline) {
    Value value = record.value(field);
    FieldLooks.Look name = looks.of(record.name(field));
    byte[] bytes = value.bytes();
    int from = value.start();
    int to = value.end();
    Role role =
        name.highlighted ? Role.HIGHLIGHT : isError(field) ? Role.STACK : Role.of(value.kind());
    out.paint(JsonWriter.styleOf(value, role, theme));
    if (verbatim && !value.isContainer() && isWord(bytes, value.textStart(), value.textEnd())) {
      out.write(bytes, value.textStart(), value.textEnd());
      return;
    }
    if (value.isContainer()) {
      scratch.clear();
      minifier.write(value);
      bytes = scratch.array();
      from = 0;
      to = scratch.size();
    } else if (value.kind() == Kind.STRING && !needsQuotes(bytes, from + 1, to - 1, inline)) {
      from++;
      to--;
    }
    if (options.elide() && isRepeated(name, bytes, from, to)) {
      out.write(SAME_AS_ABOVE);
      return;
    }
    int quotes = bytes[from] == '"' ? 1 : 0;
    int cut = options.maxLength() == 0 ? to : cut(bytes, from + quotes, to - quotes);
    if (cut >= to - quotes) {
      MessageWriter.writeShown(out, bytes, from, to);
    } else {
      MessageWriter.writeShown(out, bytes, from, cut).write(ELLIPSIS).write(bytes, to - quotes, to);
    }
  }

  /** Whether it is printable ASCII with nothing to quote or unescape, as most values are. */
  private static boolean isWord(byte[] bytes, int from, int to) {
    for (int i = from; i < to && i + 8 <= bytes.length; i += 8) {
      long word = Words.get(bytes, i);
      long others =
          Words.below(word, '!')
              | Words.equalTo(word, '=')
              | Words.equalTo(word, '\\')
              | (~Words.below(word, 0x7F) & Words.TOPS);
      if (others != 0 || i + 8 >= to) {
        return i + Words.firstLane(others) >= to;
      }
    }
    return false;
  }

  private static boolean needsQuotes(byte[] bytes, int from, int to, boolean inline) {
    return from == to
        || hasEscapesOtherThanSlash(bytes, from, to)
        || (inline
            && (Words.indexOf(bytes, from, to, ' ') < to
                || Words.indexOf(bytes, from, to, '=') < to));
  }

  private static boolean hasEscapesOtherThanSlash(byte[] bytes, int from, int to) {
    int at = JsonString.nextEscape(bytes, from, to);
    while (at < to && bytes[at + 1] == '/') {
      at = JsonString.nextEscape(bytes, at + 2, to);
    }
    return at < to;
  }

  private boolean isRepeated(FieldLooks.Look name, byte[] bytes, int from, int to) {
    boolean same = Arrays.equals(bytes, from, to, name.lastValue, 0, name.lastValue.length);
    boolean repeated = same && name.lastRecord == serial - 1;
    if (!same) {
      name.lastValue = Arrays.copyOfRange(bytes, from, to);
    }
    name.lastRecord = serial;
    return repeated;
  }

  private int cut(byte[] bytes, int from, int to) {
    int end = from;
    for (int count = 0; count < options.maxLength() && end < to; count++) {
      end += JsonString.length(bytes, end, to);
    }
    return end;
  }
}
