package jless.output;

import java.util.function.BiConsumer;
import java.util.function.Supplier;
import jless.base.Batches;
import jless.format.Out;
import jless.format.Theme;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Parts;
import jless.json.Siblings;
import jless.json.Value;
import jless.output.sink.WritingSink;
import jless.output.sink.WritingWorker;
import jless.query.Sink;
import jless.records.InputRecord;
import jless.records.RecordRule;
import jless.records.Records;
import jless.records.log.LogBatches;
import org.jspecify.annotations.Nullable;

/** Writes records as JSON: pretty, with the text lines among them, or as JSON Lines without. */
public final class JsonSink extends WritingSink {
  private final Layout layout;
  private final Framing framing;
  private final @Nullable Theme theme;
  private final JsonWriter frame;
  private boolean showsText = true;

  /** Only pretty JSON has any framing other than {@link Framing#DOCUMENTS}. */
  JsonSink(Out out, Layout layout, Framing framing, @Nullable Theme theme) {
    super(out);
    this.layout = layout;
    this.framing = layout == Layout.PRETTY ? framing : Framing.DOCUMENTS;
    this.theme = theme;
    this.frame = new JsonWriter(out, layout, theme);
    if (this.framing == Framing.ITEMS) {
      frame.beginArray();
    } else if (this.framing == Framing.MEMBERS) {
      frame.beginObject();
    }
  }

  /** Has it skip the text lines, so that all of its output is JSON. */
  public void skipText() {
    showsText = false;
  }

  /** A record to a line, with the text lines and prefixes among them, as a log has them. */
  public static Sink asLog(Out out) {
    return new WritingSink(out) {
      @Override
      public boolean has(Trait trait) {
        return trait == Trait.SHOWS_TEXT;
      }

      @Override
      protected BiConsumer<InputRecord, Out> newWriter() {
        return (record, to) -> new JsonWriter(to, Layout.MINIFIED).writeLine(record.value());
      }
    };
  }

  @Override
  public boolean has(Trait trait) {
    if (trait == Trait.PARALLEL) {
      return !isOrdered();
    }
    return trait == Trait.SHOWS_TEXT
        && layout == Layout.PRETTY
        && framing == Framing.DOCUMENTS
        && showsText;
  }

  /** JSON Lines has no place for an array of records but as its elements. */
  @Override
  public RecordRule.Choice scope(Value first, Supplier<RecordRule.Choice> rule) {
    boolean asElements = layout == Layout.MINIFIED && LogBatches.isArrayOfObjects(first.copy());
    return RecordRule.Choice.of(asElements ? Records.SEQUENCE : Records.TOP_LEVEL);
  }

  @Override
  protected boolean isOrdered() {
    return framing != Framing.DOCUMENTS;
  }

  @Override
  protected BiConsumer<InputRecord, Out> newWriter() {
    return framing == Framing.DOCUMENTS ? this::writeAlone : (record, _) -> writeInFrame(record);
  }

  private void writeAlone(InputRecord record, Out to) {
    JsonWriter json = new JsonWriter(to, layout, theme);
    if (layout == Layout.PRETTY) {
      json.writeLine(record.value().release());
    } else {
      json.write(record.value().release());
      to.newline();
    }
  }

  @Override
  public @Nullable Parts partsOf(InputRecord record) {
    return isOrdered() ? null : new LongRecord(record.value().depth());
  }

  private final class LongRecord implements Parts {
    private final int depth;

    LongRecord(int depth) {
      this.depth = depth;
    }

    @Override
    public void begin(Value container) {
      JsonWriter json = new JsonWriter(out, layout, theme);
      if (layout == Layout.PRETTY) {
        json.writePrefix(container);
      }
      json.writeOpener(container, depth);
    }

    @Override
    public void end(Value container) {
      new JsonWriter(out, layout, theme).writeCloser(container, depth);
      if (container.depth() == depth) {
        out.newline();
      }
    }

    @Override
    public void add(Siblings children) {
      write(children, out);
    }

    private void write(Siblings children, Out to) {
      new JsonWriter(to, layout, theme).write(children, depth);
    }

    @Override
    public Batches.Worker<Siblings> newWorker() {
      return new WritingWorker<>(out, this::write, children -> children, this::add);
    }
  }

  private void writeInFrame(InputRecord record) {
    if (framing == Framing.MEMBERS && record.value().hasKey()) {
      frame.keyOf(record.value());
    } else if (framing == Framing.MEMBERS) {
      frame.key(String.valueOf(record.name()));
    }
    frame.write(record.value());
  }

  @Override
  public void finish() {
    if (framing != Framing.DOCUMENTS) {
      frame.end();
      out.newline();
    }
  }
}
