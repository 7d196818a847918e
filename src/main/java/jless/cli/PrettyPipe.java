package jless.cli;

import jless.base.InputException;
import jless.document.Cursor;
import jless.format.Layout;
import jless.format.Out;
import jless.format.Printer;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.Store;

/** Prints the inputs pretty, one after another, with their text lines as they are. */
final class PrettyPipe {
  private final Invocation invocation;
  private final boolean yamlAsJson;
  private final Out out;

  PrettyPipe(Invocation invocation, boolean yamlAsJson) {
    this.invocation = invocation;
    this.yamlAsJson = yamlAsJson;
    this.out = invocation.out();
  }

  int run() {
    boolean sound = true;
    for (Input input : Inputs.of(invocation, invocation.arguments.operands())) {
      try (Reading reading = new Reading(invocation, input, yamlAsJson)) {
        reading.store().awaitMore(0); // The first bytes tell whether a nameless input is YAML.
        sound &= (input.isYaml() && !yamlAsJson) ? copy(reading) : print(reading);
      } catch (InputException e) {
        invocation.say(input.name() + ": " + e.getMessage());
        sound = false;
      }
    }
    return sound ? Exit.OK : Exit.BAD_INPUT;
  }

  private boolean print(Reading reading) {
    reading.tellFirstFault();
    Printer printer = new Printer(out, Layout.PRETTY, invocation.theme());
    for (Cursor cursor = reading.start(Inputs.dialect(invocation.arguments, Dialect.LENIENT));
        cursor.hasRow(); ) {
      printer.printItem(cursor);
    }
    String failure = reading.failure();
    String damage = reading.damage();
    if (failure != null || reading.isEmpty()) {
      reading.say(failure != null ? failure : "the input is empty");
    } else if (damage != null && !String.valueOf(reading.firstFault()).startsWith(damage)) {
      reading.say(damage);
    }
    reading.tellQuirks();
    return failure == null && !reading.isEmpty() && reading.firstFault() == null;
  }

  private boolean copy(Reading reading) {
    Store store = reading.store();
    byte[] buffer = new byte[1 << 16];
    for (long done = 0; !store.isComplete() || done < store.size(); ) {
      int length = (int) Math.min(buffer.length, store.size() - done);
      store.read(done, buffer, 0, length);
      out.text(buffer, 0, length).flush();
      done += length;
      store.release(done);
      store.awaitMore(done);
    }
    RuntimeException failure = store.failure();
    if (failure != null) {
      throw failure;
    }
    return true;
  }
}
