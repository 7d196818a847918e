package jless.tui;

import java.util.List;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import org.jspecify.annotations.Nullable;

/**
 * What the viewer is started with.
 *
 * @param query which records to show; for a merge, {@code inputs} has one that stands for all
 * @param path where to put the focus
 * @param watch whether to reload a file when it changes
 * @param problems what was wrong in the config files
 */
public record Launch(
    List<Input> inputs,
    Dialect dialect,
    StartingQuery query,
    @Nullable String path,
    boolean watch,
    Pick pick,
    List<String> problems) {

  /** What Enter prints, if it ends the viewer. */
  public enum Pick {
    NOTHING,
    VALUE,
    PATH
  }
}
