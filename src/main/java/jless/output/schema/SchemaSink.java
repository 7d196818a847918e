package jless.output.schema;

import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import jless.base.Batches;
import jless.json.Parts;
import jless.query.Sink;
import jless.records.InputRecord;
import org.jspecify.annotations.Nullable;

/** Gathers the schema of its records: one for each input, or one for them all. */
public final class SchemaSink implements Sink {
  private final Schema.Options options;
  private final boolean perInput;
  private final BiConsumer<Schema, @Nullable String> results;
  private volatile Schema schema;
  private @Nullable String file;
  private Consumer<Schema> progress = _ -> {};

  /** {@code results} is given each schema, with the name of its input if that is one of several. */
  public SchemaSink(
      Schema.Options options, boolean perInput, BiConsumer<Schema, @Nullable String> results) {
    this.options = options;
    this.perInput = perInput;
    this.results = results;
    this.schema = new Schema(options);
  }

  /** Has the driver's thread show the schema so far to an observer, whenever it has grown. */
  public SchemaSink watchedBy(Consumer<Schema> observer) {
    progress = observer;
    return this;
  }

  @Override
  public boolean add(InputRecord record) {
    noteFile(record);
    schema.add(record.value());
    progress.accept(schema);
    return true;
  }

  @Override
  public boolean has(Trait trait) {
    return trait == Trait.PARALLEL;
  }

  @Override
  public Batches.Worker<InputRecord> newWorker() {
    return new Batches.Worker<>() {
      private @Nullable Schema part;
      private @Nullable InputRecord last;

      @Override
      public void add(InputRecord record) {
        if (part == null) {
          part = schema.newPart();
        }
        last = record;
        part.add(record.value());
      }

      @Override
      public BooleanSupplier endBatch() {
        Schema gathered = part;
        InputRecord from = last;
        part = null;
        last = null;
        return () -> {
          if (from != null && gathered != null) {
            noteFile(from);
            schema.addAll(gathered, 0);
            progress.accept(schema);
          }
          return true;
        };
      }
    };
  }

  @Override
  public Parts partsOf(InputRecord record) {
    noteFile(record);
    return new SchemaParts(schema);
  }

  private void noteFile(InputRecord record) {
    if (perInput && record.sources().names().size() > 1) {
      file = record.fileName();
    }
  }

  @Override
  public Progress endInput(boolean stopped) {
    if (perInput) {
      results.accept(schema, file);
      schema = new Schema(options);
    }
    return Sink.super.endInput(stopped);
  }

  @Override
  public void finish() {
    if (!perInput) {
      results.accept(schema, null);
    }
  }
}
