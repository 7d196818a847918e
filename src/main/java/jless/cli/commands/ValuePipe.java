package jless.cli.commands;

import java.util.function.BiConsumer;
import jless.format.Out;
import jless.json.ValueStream;
import jless.query.driver.Console;
import jless.scan.Scan;
import jless.scan.scalar.Dialect;
import jless.source.Backlog;
import jless.source.Store;

/** Passes JSON values from work on another thread to this one, in bounded memory. */
final class ValuePipe implements AutoCloseable {
  private final Store store;
  private final ValueStream values;

  /**
   * Starts the work.
   *
   * @param producer writes the values, and has a console whose output they are
   * @param console this thread's, which is flushed when the producer pauses
   */
  ValuePipe(BiConsumer<Out, Console> producer, Console console) {
    this.store = Backlog.of(stream -> produce(producer, new Out(stream, false, false), console));
    this.values =
        new ValueStream(
            new Scan(store, Dialect.LENIENT),
            new ValueStream.Observer() {
              @Override
              public void paused() {
                console.flush();
              }
            });
  }

  private static void produce(BiConsumer<Out, Console> producer, Out out, Console console) {
    producer.accept(
        out,
        new Console() {
          @Override
          public void tell(String message) {
            console.tell(message);
          }

          @Override
          public void flush() {
            out.flush();
          }
        });
    out.flush();
  }

  ValueStream values() {
    return values;
  }

  /** Stops the work, and throws whatever it has failed with. */
  @Override
  public void close() {
    RuntimeException failure = store.failure();
    store.close();
    if (failure != null) {
      throw failure;
    }
  }
}
