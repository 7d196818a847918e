package jless.output.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.json.Spelling;
import jless.json.Text;
import jless.json.Value;
import jless.output.sink.WritingSink;
import jless.records.InputRecord;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** Prints records as the lines of a log, with the text lines among them. */
public final class LogSink extends WritingSink {
  /**
   * What is printed besides the records.
   *
   * @param lineGap how many blank lines follow each record
   * @param jsonOnly whether text lines are hidden, and in the JSON layout prefixes too
   * @param maxLines a record on more lines than this is text; 0 for no limit
   * @param counted whether a summary will say how many records there were
   */
  public record Lines(int lineGap, boolean jsonOnly, int maxLines, boolean counted) {}

  private final LogOptions options;
  private final Lines lines;
  private final boolean asJson;
  private final Queue<Printer> printers = new ConcurrentLinkedQueue<>();

  /** {@code out} must be guarded. */
  public LogSink(LogOptions options, Lines lines, Out out) {
    super(out);
    this.options = options;
    this.lines = lines;
    this.asJson = options.looks().form() == LogOptions.Form.JSON;
  }

  @Override
  public boolean has(Trait trait) {
    return switch (trait) {
      case RECORDS, LOG -> true;
      case SHOWS_TEXT -> !lines.jsonOnly();
      case PARALLEL -> !isOrdered();
      case NEEDS_UNMATCHED -> lines.counted() || lines.maxLines() > 0;
      default -> false;
    };
  }

  @Override
  public boolean takesForText(Value value) {
    return !value.kind().isObject()
        || !value.isWhole()
        || (lines.maxLines() > 0 && new Spelling().lines(value) > lines.maxLines());
  }

  @Override
  protected boolean isOrdered() {
    return options.fields().elide() || options.times().relative();
  }

  @Override
  protected BiConsumer<InputRecord, Out> newWriter() {
    Printer printer = new Printer();
    printers.add(printer);
    return printer;
  }

  @Override
  public void gap() {
    if (!asJson) {
      out.paint(options.looks().theme().style(Role.PREVIEW)).write("--").newline();
    }
  }

  /** How many of the input's records and text lines it has shown. */
  public long shown() {
    return printers.stream().mapToLong(printer -> printer.shown).sum();
  }

  private final class Printer implements BiConsumer<InputRecord, Out> {
    private final LogRenderer renderer = new LogRenderer(options);
    private final Spelling spelling = new Spelling();
    private final boolean withPrefixes = !lines.jsonOnly() || !asJson;
    private @Nullable FileLabels labels;
    private long lastSequence = -1;
    private long shown;

    @Override
    public void accept(InputRecord record, Out to) {
      write(record, to);
      if (!record.isResult() || record.sequence() != lastSequence) {
        shown++;
      }
      lastSequence = record.sequence();
    }

    private void write(InputRecord record, Out to) {
      if (withPrefixes && record.sources().areMerged()) {
        writeLabel(record, to);
      }
      Value value = record.value();
      if (record.isText() || !value.kind().isObject()) {
        MessageWriter.writeText(textOf(record), to, options.looks().theme());
        if (value.kind() != Kind.TEXT_PIECE) {
          to.newline();
        }
        return;
      }
      renderer.write(record, withPrefixes, to);
      for (int line = 0; line <= lines.lineGap(); line++) {
        to.newline();
      }
    }

    private void writeLabel(InputRecord record, Out to) {
      if (labels == null) {
        labels = new FileLabels(record.sources().names(), options.looks().theme());
      }
      int file = record.fileNumber();
      to.paint(labels.style(file)).write(labels.text(file)).paint(Style.PLAIN).write(' ');
    }

    /** A string that a program has made is a line of text, unless the output is to be JSON. */
    private Text textOf(InputRecord record) {
      Value value = record.value();
      return record.isResult() && value.kind() == Kind.STRING && !asJson
          ? Value.ofText(value.text().getBytes(UTF_8)).token()
          : spelling.withPrefix(value);
    }
  }
}
