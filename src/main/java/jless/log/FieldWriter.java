package jless.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import jless.base.Words;
import jless.document.JsonString;
import jless.format.Layout;
import jless.format.Out;
import jless.format.Printer;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.scan.page.Kind;
import jless.scan.page.Page;

/** Writes the fields that have no slot, after a record's headline or under it. */
final class FieldWriter {
  private static final int KEY_WIDTH = 25;
  private static final byte[] SAME_AS_ABOVE = "↑".getBytes(UTF_8);
  private static final byte[] ELLIPSIS = "…".getBytes(UTF_8);

  private final LogOptions.Fields options;
  private final Theme theme;
  private final boolean oneLine;

  /** Whether values are neither elided nor cut. */
  private final boolean verbatim;

  private final Out scratch = Out.inMemory();
  private final Printer minifier = new Printer(scratch, Layout.MINIFIED);
  private int[] order = new int[32];
  private long serial;

  FieldWriter(LogOptions options) {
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
      byte[] label = record.name(field).label;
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
    }
    int count = 0;
    for (int field = 0; field < record.fields(); field++) {
      if (!record.fillsSlot(field)) {
        int at = count++;
        for (long place = place(record, field);
            at > 0 && place(record, order[at - 1]) > place;
            at--) {
          order[at] = order[at - 1];
        }
        order[at] = field;
      }
    }
    return count;
  }

  private long place(LogRecord record, int field) {
    FieldName name = record.name(field);
    if (name.slot != Slot.ERROR) {
      return name.firstRank;
    }
    return isStack(record, field)
        ? Long.MAX_VALUE
        : name.firstRank + (name.firstRank == FieldName.NOT_FIRST ? 1L : 0);
  }

  private boolean isStack(LogRecord record, int field) {
    Page page = record.page();
    int row = record.row(field);
    return record.name(field).slot == Slot.ERROR
        && !oneLine
        && (page.kind(row) == Kind.ARRAY
            || (page.kind(row) == Kind.STRING
                && MessageWriter.hasLines(page.bytes(), page.start(row) + 1, page.end(row) - 1)));
  }

  private Out label(LogRecord record, int field, Out out) {
    FieldName name = record.name(field);
    return out.paint(theme.style(name.highlighted ? Role.HIGHLIGHT : Role.FIELD)).write(name.label);
  }

  private void stack(LogRecord record, int field, Out out, int indent) {
    Page page = record.page();
    int row = record.row(field);
    Style style = theme.style(Role.STACK);
    if (page.kind(row) == Kind.ARRAY) {
      MessageWriter.write(Frames.lines(record.value(field)), out.paint(style), style, indent);
    } else {
      MessageWriter.write(
          page.bytes(), page.start(row) + 1, page.end(row) - 1, out.paint(style), style, indent);
    }
  }

  private void value(LogRecord record, int field, Out out, boolean inline) {
    Page page = record.page();
    int row = record.row(field);
    FieldName name = record.name(field);
    byte[] bytes = page.bytes();
    int from = page.start(row);
    int to = page.end(row);
    Role role =
        name.highlighted
            ? Role.HIGHLIGHT
            : name.slot == Slot.ERROR ? Role.STACK : Role.of(page.kind(row));
    out.paint(theme.styleOf(page, row, role));
    if (verbatim && !page.isOpener(row) && isWord(bytes, page.textStart(row), page.textEnd(row))) {
      out.write(bytes, page.textStart(row), page.textEnd(row));
      return;
    }
    if (page.kind(row) == Kind.ARRAY) {
      scratch.clear();
      minifier.print(record.value(field));
      bytes = scratch.array();
      from = 0;
      to = scratch.size();
    } else if (page.kind(row) == Kind.STRING && !needsQuotes(bytes, from + 1, to - 1, inline)) {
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
      out.token(bytes, from, to);
    } else {
      out.token(bytes, from, cut).write(ELLIPSIS).write(bytes, to - quotes, to);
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
        || JsonString.hasEscapes(bytes, from, to)
        || (inline
            && (Words.indexOf(bytes, from, to, ' ') < to
                || Words.indexOf(bytes, from, to, '=') < to));
  }

  private boolean isRepeated(FieldName name, byte[] bytes, int from, int to) {
    boolean same = Arrays.equals(bytes, from, to, name.lastValue, 0, name.lastValue.length);
    boolean repeated = same && name.lastRecord == serial - 1;
    name.lastValue = same ? name.lastValue : Arrays.copyOfRange(bytes, from, to);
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
