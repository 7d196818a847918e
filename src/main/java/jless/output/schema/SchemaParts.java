package jless.output.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.json.Parts;
import jless.json.Siblings;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** Adds a long value to a schema, on all cores. */
final class SchemaParts implements Parts {
  private final Schema schema;

  /** The nodes of the containers that have begun; null for one that the schema has no room for. */
  private final List<@Nullable SchemaNode> open = new ArrayList<>();

  SchemaParts(Schema schema) {
    this.schema = schema;
  }

  @Override
  public void begin(Value container) {
    SchemaNode parent = open.isEmpty() ? null : open.getLast();
    open.add(open.isEmpty() || parent != null ? schema.open(parent, container) : null);
  }

  @Override
  public void end(Value container) {
    open.removeLast();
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
    private Schema part = schema.newPart();
    private long firstIndex;
    private int count;

    @Override
    public void add(Siblings children) {
      children.forEach(
          child -> {
            if (count == 0) {
              firstIndex = child.index();
            }
            part.addChild(child, count++);
          });
    }

    @Override
    public BooleanSupplier endBatch() {
      Schema gathered = part;
      long first = firstIndex;
      part = schema.newPart();
      count = 0;
      return () -> {
        SchemaNode container = open.getLast();
        if (container != null) {
          schema.addAll(gathered, container, first);
        }
        return true;
      };
    }
  }
}
