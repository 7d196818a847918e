package jless.query.driver;

import java.io.OutputStream;
import java.util.function.Consumer;
import java.util.function.Function;
import jless.format.Out;
import jless.json.Spelling;
import jless.json.Text;
import jless.json.Value;
import jless.query.Sink;
import jless.records.InputRecord;
import jless.records.OriginTable;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.Spool;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * The records of a query as a document for the viewer: a line for each in a temporary file, and
 * beside that where each is from. The query runs in the background, as far as the inputs go.
 */
public final class ResultSpool implements AutoCloseable {

  private final OriginTable origins = new OriginTable();
  private final Store store;
  private final @Nullable Function<InputRecord, Text> textOf;
  private volatile boolean failed;

  /**
   * Whether the inputs may pause for any length of time: one is a pipe, or all have been read to
   * their present end.
   */
  private volatile boolean live;

  /**
   * Starts the query.
   *
   * @param notices hears, on any thread, what was wrong with the inputs
   */
  public ResultSpool(StreamDriver.Task task, Consumer<String> notices) {
    this(task, notices, null);
  }

  /**
   * The same with each record's text given by a function. Their origins then have their indexes.
   */
  public ResultSpool(
      StreamDriver.Task task,
      Consumer<String> notices,
      @Nullable Function<InputRecord, Text> textOf) {
    this.textOf = textOf;
    for (Input input : task.inputs()) {
      if (input.regularFile() == null) {
        live = true;
      }
    }
    this.store = Spool.of(stream -> write(task, stream, notices), () -> live);
  }

  public Store store() {
    return store;
  }

  /**
   * Once the store is complete: whether an input was broken or the program failed, so that records
   * are missing.
   */
  public boolean hasFailed() {
    return failed;
  }

  public OriginTable origins() {
    return origins;
  }

  private void write(StreamDriver.Task task, OutputStream stream, Consumer<String> notices) {
    Out out = new Out(stream, false, false);
    Console console =
        new Console() {
          @Override
          public void tell(String message) {
            notices.accept(message);
          }

          @Override
          public void flush() {
            out.flush();
          }

          @Override
          public void caughtUp() {
            live = true;
          }

          @Override
          public void progress(Store input, long offset) {
            out.flush();
          }
        };
    StreamDriver.Summary run = StreamDriver.run(task, new Lines(out), console);
    failed = !run.isSound() || run.programFailed();
    out.flush();
  }

  @Override
  public void close() {
    store.close();
    origins.close();
  }

  private final class Lines implements Sink {
    private final Out out;
    private final Spelling spelling = new Spelling();
    private long offset;

    Lines(Out out) {
      this.out = out;
    }

    @Override
    public boolean has(Trait trait) {
      return trait == Trait.SHOWS_TEXT
          || trait == Trait.NEEDS_OFFSETS
          || (trait == Trait.NEEDS_INDEXES && textOf != null);
    }

    @Override
    public boolean add(InputRecord record) {
      Value value = record.value();
      origins.add(offset, record.origin());
      Text line = textOf == null ? spelling.withPrefix(value) : textOf.apply(record);
      line.write(out).write('\n');
      offset += line.length() + 1;
      if (value.kind().isText() || !value.isWhole()) {
        out.write(Dialect.RECORD_SEPARATOR);
        offset++;
      }
      return true;
    }
  }
}
