package jless.output.schema;

import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.json.Parts;
import jless.json.Siblings;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** Adds a long value to a schema, on all cores. */
final class SchemaParts implements Parts {
  private final Schema schema;

  SchemaParts(Schema schema) {
    this.schema = schema;
  }

  @Override
  public void begin(Value container) {
    schema.begin(container);
  }

  @Override
  public void end(Value container) {
    schema.end(container);
  }

  @Override
  public void add(Siblings children) {
    Worker worker = new Worker();
    worker.add(children);
    var _ = worker.endBatch().getAsBoolean();
  }

  @Override
  public Batches.Worker<Siblings> newWorker() {
    return new Worker();
  }

  private final class Worker implements Batches.Worker<Siblings> {
    /** Made at the first child of a batch, when it is known which container that is in. */
    private @Nullable Schema part;

    private long firstIndex;
    private int count;

    @Override
    public void add(Siblings children) {
      children.forEach(
          child -> {
            if (count == 0) {
              part = schema.newPart();
              firstIndex = child.index();
            }
            requireNonNull(part).addChild(child, count++);
          });
    }

    @Override
    public BooleanSupplier endBatch() {
      Schema gathered = part;
      long first = firstIndex;
      part = null;
      count = 0;
      return () -> {
        if (gathered != null) {
          schema.addAll(gathered, first);
        }

        return true;
      };
    }
  }
}
