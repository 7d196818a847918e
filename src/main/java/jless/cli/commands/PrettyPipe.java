package jless.cli.commands;

import java.util.Arrays;
import java.util.function.Consumer;
import jless.base.InputException;
import jless.format.Out;
import jless.format.TextCopier;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.json.ValueStream;
import jless.json.YamlWriter;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.Store;
import jless.source.yaml.YamlPart;
import org.jspecify.annotations.Nullable;

/** Prints the inputs pretty, one after another, with their text lines as they are. */
final class PrettyPipe {
  /** The language to print. {@code AUTO} is that of each input. */
  enum Output {
    AUTO,
    JSON,
    YAML
  }

  private final Invocation invocation;
  private final boolean yamlAsJson;
  private final Out out;
  private final @Nullable YamlWriter yaml;

  PrettyPipe(Invocation invocation, Output output) {
    this.invocation = invocation;
    this.yamlAsJson = output == Output.JSON;
    this.out = invocation.out();
    this.yaml = output == Output.YAML ? new YamlWriter(out, YamlWriter.Framing.DOCUMENTS) : null;
  }

  int run() {
    boolean sound = true;
    for (Input input : Inputs.of(invocation, invocation.arguments.operands())) {
      try (OpenInput open = new OpenInput(invocation, input, yamlAsJson)) {
        open.store().awaitMore(0); // The first bytes tell whether a nameless input is YAML.
        sound &= (input.isYaml() && !yamlAsJson) ? copy(open) : print(open);
      } catch (InputException e) {
        invocation.say(input.name() + ": " + e.getMessage());
        sound = false;
      }
    }
    return sound ? Exit.OK : Exit.BAD_INPUT;
  }

  private boolean print(OpenInput open) {
    open.tellFirstFault();
    JsonWriter json = new JsonWriter(out, Layout.PRETTY, invocation.theme());
    Consumer<Value> writer = yaml != null ? yaml::write : json::writeLine;
    ValueStream values = open.values(Inputs.dialect(invocation.arguments, Dialect.LENIENT));
    for (Value value = values.input().release().firstChild(); value != null; value = value.next()) {
      writer.accept(value.release());
    }
    String failure = values.failure();
    String damage = values.damage();
    if (failure != null || values.isEmpty()) {
      open.say(failure != null ? failure : "the input is empty");
    } else if (damage != null && !String.valueOf(values.firstFault()).startsWith(damage)) {
      open.say(damage);
    }
    open.tellQuirks(values);
    return failure == null && !values.isEmpty() && values.firstFault() == null;
  }

  private boolean copy(OpenInput open) {
    Store store = open.store();
    TextCopier copier = new TextCopier(out);
    byte[] buffer = new byte[1 << 16];
    for (long done = 0; !store.isComplete() || done < store.size(); ) {
      int length = (int) Math.min(buffer.length, store.size() - done);
      store.read(done, buffer, 0, length);
      if (done == 0 && yaml != null) {
        yaml.separate(YamlPart.separatorBefore(Arrays.copyOf(buffer, length)));
      }
      copier.write(buffer, 0, length);
      out.flush();
      done += length;
      store.release(done);
      store.awaitMore(done);
    }
    out.write(copier.finish() || yaml == null ? "" : "\n");
    RuntimeException failure = store.failure();
    if (failure != null) {
      throw failure;
    }
    return true;
  }
}
