package jless.tui.pane;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import jless.output.diff.DiffRun;
import jless.terminal.Programs;
import org.jspecify.annotations.Nullable;

/**
 * What writes a pane's document or changes it: a shell command, a jq program, a comparison or a
 * watched file.
 */
public final class Producer implements AutoCloseable {
  private final Consumer<String> teller;
  private @Nullable Process program;
  private @Nullable JqResult result;
  private @Nullable DiffRun diff;
  private QueryHistory diffQueries = new QueryHistory();
  private @Nullable Watcher watcher;
  private @Nullable String command;
  private @Nullable LongConsumer drillDown;

  Producer(Consumer<String> teller) {
    this.teller = teller;
  }

  /** Takes over a program whose output is the document. It is ended when the pane is closed. */
  public void own(Process process) {
    program = process;
    var _ =
        process
            .onExit()
            .thenAccept(
                ended -> {
                  if (ended.exitValue() != 0) {
                    teller.accept("exited with " + ended.exitValue());
                  }
                });
  }

  /** Takes over a jq program whose result is the document. */
  public void own(JqResult owned) {
    result = owned;
  }

  /** Takes over a comparison whose merged tree is the document. */
  public void own(DiffRun owned) {
    diff = owned;
  }

  public @Nullable DiffRun diff() {
    return diff;
  }

  public QueryHistory diffQueries() {
    return diffQueries;
  }

  /** Goes on with the history of the diff whose place it takes. */
  public void inheritQueries(Producer before) {
    diffQueries = before.diffQueries;
  }

  /** Notes the shell command that prints the document; null if none does. */
  public void setCommand(@Nullable String line) {
    command = line;
  }

  public @Nullable String command() {
    return result != null ? result.request().commandLine() : command;
  }

  /** For a summary: sets what shows the records behind the top-level value at an index. */
  public void setDrillDown(LongConsumer action) {
    drillDown = action;
  }

  public @Nullable LongConsumer drillDown() {
    return drillDown;
  }

  /** The jq result that is the document, if one is. */
  public @Nullable JqResult result() {
    return result;
  }

  /** Notices from now on when a file is no longer at a {@link FileWatch#version}. */
  public void watch(Path file, @Nullable String version, Runnable wake) {
    watcher = new Watcher(file, version, wake);
  }

  /** Whether the watched file has changed and is to be read again. It says so once. */
  public boolean takeChange() {
    return watcher != null && watcher.takeChange();
  }

  /** Ends the program; returns whether one was running. */
  public boolean stop() {
    boolean running = program != null && program.isAlive();
    if (program != null) {
      Programs.stop(program);
    }
    return (result != null && result.stop()) || running;
  }

  @Override
  public void close() {
    var _ = stop();
    if (watcher != null) {
      watcher.close();
    }
    if (diff != null) {
      diff.close();
    }
  }
}
