package jless.cli;

import java.util.function.Consumer;
import jless.base.InputException;
import jless.document.Cursor;
import jless.document.Pass;
import jless.format.YamlHint;
import jless.scan.Scan;
import jless.scan.page.Fault;
import jless.scan.page.Page;
import jless.scan.page.Quirk;
import jless.scan.page.ScanDiagnostics;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/** One pass over one input, and what it found wrong there. */
final class Reading implements Pass.Observer, AutoCloseable {
  private final Invocation invocation;
  private final Input input;
  private final Store store;
  private ScanDiagnostics diagnostics = ScanDiagnostics.NONE;
  private Consumer<String> onFirstFault = _ -> {};
  private @Nullable String first;
  private @Nullable String damage;
  private boolean sawValue;
  private boolean sawRow;
  private boolean sawEnd;
  private boolean likeYaml;

  /** Unless {@code yamlAsJson}, YAML comes as the text that it is. */
  Reading(Invocation invocation, Input input, boolean yamlAsJson) {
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
    onFirstFault = this::say;
  }

  /** The cursor at the first row. The pages behind it and its open forks are reused. */
  Cursor start(Dialect dialect) {
    return new Pass(new Scan(store, dialect), this).reusingPages().start();
  }

  @Override
  public void paused() {
    invocation.flush();
  }

  @Override
  public void reached(Page page) {
    likeYaml |= !sawRow && page.diagnostics().first() != null && YamlHint.fits(page);
    sawRow |= page.rows() > 0;
    sawEnd = page.ending() == Page.Ending.FINAL;
    for (int row = 0; !sawValue && row < page.rows(); row++) {
      sawValue = !page.kind(row).isText();
    }
    diagnostics = diagnostics.plus(page.diagnostics(), 0);
    if (first == null && diagnostics.first() != null && (!sawEnd || store.failure() == null)) {
      first = diagnostics.first().describe(store) + (likeYaml ? "; " + YamlHint.TEXT : "");
      onFirstFault.accept(first);
    }
    if (damage == null && diagnostics.damage() != null) {
      damage = diagnostics.damage().describe(store);
    }
    invocation.progress.update(store, page.exit().offset());
  }

  void say(String message) {
    invocation.say(input.name() + ": " + message);
  }

  /** The first place that is not JSON, if it has come to one. */
  @Nullable String firstFault() {
    return first;
  }

  /** The first place where a document breaks off; if the input has no JSON, the first fault. */
  @Nullable String damage() {
    return damage != null || sawValue ? damage : first;
  }

  /** The nesting that was too deep, if the pass ended at some. */
  @Nullable String refusal() {
    Fault fault = diagnostics.damage();
    return fault != null && fault.severity() == Fault.Severity.TOO_DEEP ? damage : null;
  }

  /** Why the input ended before its end, if the pass got that far. */
  @Nullable String failure() {
    RuntimeException failure = sawEnd || !sawRow ? store.failure() : null;
    if (failure != null && !(failure instanceof InputException)) {
      throw failure;
    }
    return failure == null ? null : failure.getMessage();
  }

  long textLines() {
    return diagnostics.textLines();
  }

  boolean isEmpty() {
    return !sawRow;
  }

  /** Says what was read leniently, so that no comment is dropped in silence. */
  void tellQuirks() {
    if (diagnostics.quirks() != 0) {
      say(Quirk.describe(diagnostics.quirks()));
    }
  }

  @Override
  public void close() {
    store.close();
  }
}
