package jless.output.sink;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import jless.base.Batches;
import jless.format.Out;
import jless.format.OutputException;

/**
 * Writes a batch into memory, and passes that on when it is delivered. The text can be far longer
 * than the input, as that of a deeply nested value is. So what does not fit is left for the
 * delivering thread to write.
 */
public final class WritingWorker<T> implements Batches.Worker<T> {
  private static final int MOST_BYTES = 4 << 20;

  private final Out out;
  private final BiConsumer<T, Out> writer;
  private final UnaryOperator<T> keep;
  private final Consumer<T> writeDirectly;
  private final Queue<Out> spare = new ConcurrentLinkedQueue<>();
  private Out text;
  private List<T> leftOver = new ArrayList<>();

  /**
   * Makes a worker.
   *
   * @param writer is for this worker alone
   * @param keep makes an item last until it is delivered
   * @param writeDirectly writes an item to {@code out}, on the delivering thread
   */
  public WritingWorker(
      Out out, BiConsumer<T, Out> writer, UnaryOperator<T> keep, Consumer<T> writeDirectly) {
    this.out = out;
    this.writer = writer;
    this.keep = keep;
    this.writeDirectly = writeDirectly;
    this.text = emptyText();
  }

  private Out emptyText() {
    Out used = spare.poll();
    return used != null
        ? used
        : new Out(null, out.isGuarded(), out.isColored()).limitedTo(MOST_BYTES);
  }

  @Override
  public void add(T item) {
    if (!leftOver.isEmpty() || !tryWriting(item)) {
      leftOver.add(keep.apply(item));
    }
  }

  private boolean tryWriting(T item) {
    int before = text.size();
    try {
      writer.accept(item, text);
      return true;
    } catch (OutputException.TooLarge _) {
      text.truncate(before);
      return false;
    }
  }

  @Override
  public BooleanSupplier endBatch() {
    Out written = text;
    List<T> rest = leftOver;
    text = emptyText();
    leftOver = new ArrayList<>();
    return () -> {
      out.write(written.array(), 0, written.size());
      spare.add(written.clear());
      rest.forEach(writeDirectly);
      return true;
    };
  }
}
