package jless.output;

import jless.base.Batches;
import jless.format.Out;
import jless.json.Parts;
import jless.query.Sink;
import jless.records.InputRecord;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * Prints whole inputs, as {@code jless FILE} does into a pipe when no flag chooses records. Text is
 * then unexpected, and YAML stays as it is unless another format was asked for.
 */
public final class WholeInputSink implements Sink {
  private final Sink format;
  private final Out out;
  private final boolean keepsYaml;

  public WholeInputSink(Sink format, Out out, boolean keepsYaml) {
    this.format = format;
    this.out = out;
    this.keepsYaml = keepsYaml;
  }

  @Override
  public boolean has(Trait trait) {
    return switch (trait) {
      case WARNS_OF_TEXT -> true;
      case COPIES_YAML -> keepsYaml;
      case NEEDS_SOURCE -> false;
      default -> format.has(trait);
    };
  }

  @Override
  public boolean add(InputRecord record) {
    return format.add(record);
  }

  @Override
  public Batches.Worker<InputRecord> newWorker() {
    return format.newWorker();
  }

  @Override
  public @Nullable Parts partsOf(InputRecord record) {
    return format.partsOf(record);
  }

  @Override
  public void finish() {
    format.finish();
  }

  @Override
  public void copyYaml(Store text) {
    if (format instanceof YamlSink yaml) {
      yaml.copyYaml(text);
    } else {
      var _ = YamlCopy.copy(text, out, _ -> {});
    }
  }
}
