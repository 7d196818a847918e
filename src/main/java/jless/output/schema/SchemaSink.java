package jless.output.schema;

import java.util.function.BiConsumer;
import jless.query.Sink;
import jless.records.InputRecord;
import org.jspecify.annotations.Nullable;

/** Gathers the schema of its records: one for each input, or one for them all. */
public final class SchemaSink implements Sink {
  private final Schema.Options options;
  private final boolean perInput;
  private final BiConsumer<Schema, @Nullable String> results;
  private Schema schema;
  private @Nullable String file;

  /** {@code results} is given each schema, with the name of its input if that is one of several. */
  public SchemaSink(
      Schema.Options options, boolean perInput, BiConsumer<Schema, @Nullable String> results) {
    this.options = options;
    this.perInput = perInput;
    this.results = results;
    this.schema = new Schema(options);
  }

  @Override
  public boolean add(InputRecord record) {
    if (perInput && record.sources().names().size() > 1) {
      file = record.fileName();
    }
    schema.add(record.value());
    return true;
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
