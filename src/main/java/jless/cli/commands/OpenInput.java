package jless.cli.commands;

import jless.json.ValueStream;
import jless.scan.Scan;
import jless.scan.page.Quirk;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.Store;

/** An input that is open for one pass, whose progress and troubles go to stderr. */
final class OpenInput implements ValueStream.Observer, AutoCloseable {
  private final Invocation invocation;
  private final Input input;
  private final Store store;
  private boolean tellsFirstFault;
  private Runnable onPause = () -> {};
  private boolean toldYamlError;

  /** Unless {@code yamlAsJson}, YAML comes as the text that it is. */
  OpenInput(Invocation invocation, Input input, boolean yamlAsJson) {
    this.invocation = invocation;
    this.input = input;
    input.onNotice(notice -> invocation.host.say(input.name() + ": " + notice));
    this.store = input.openForOnePass(yamlAsJson);
  }

  Store store() {
    return store;
  }

  /** Has the first fault told as soon as it is reached, which matters if the input never ends. */
  void tellFirstFault() {
    tellsFirstFault = true;
  }

  void onPause(Runnable action) {
    onPause = action;
  }

  ValueStream values(Dialect dialect) {
    return new ValueStream(new Scan(store, dialect), this);
  }

  @Override
  public void paused() {
    onPause.run();
    invocation.flush();
  }

  @Override
  public void reached(long offset) {
    invocation.progress.update(store, offset);
  }

  @Override
  public void firstFault(String description) {
    if (tellsFirstFault) {
      say(description);
    }
  }

  void say(String message) {
    invocation.say(input.name() + ": " + message);
    toldYamlError |= input.yamlErrors().indexOf(message) == 0;
  }

  /** Says what was read leniently, so that no comment is dropped in silence. */
  void tellQuirks(ValueStream values) {
    if (input.isGuessedYaml()) {
      say("read as YAML, by its first lines; --json reads it as text");
    }
    if (values.diagnostics().quirks() != 0 && !store.isConverted()) {
      say(Quirk.describe(values.diagnostics().quirks()));
    }
  }

  @Override
  public void close() {
    store.close();
    // The scan reports only the first damage, but each YAML document is broken for its own reason.
    if (toldYamlError) {
      input.yamlErrors().stream().skip(1).forEach(this::say);
    }
  }
}
