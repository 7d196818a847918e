package jless.tui;

import java.util.List;
import jless.diff.DiffRequest;
import jless.query.Query;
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
 * @param diff what to compare and show in place of the inputs, if anything
 */
public record Launch(
    List<Input> inputs,
    Dialect dialect,
    StartingQuery query,
    @Nullable String path,
    boolean watch,
    Pick pick,
    List<String> problems,
    @Nullable DiffRequest diff) {
  public Launch(
      List<Input> inputs,
      Dialect dialect,
      StartingQuery query,
      @Nullable String path,
      boolean watch,
      Pick pick,
      List<String> problems) {
    this(inputs, dialect, query, path, watch, pick, problems, null);
  }

  public static Launch of(DiffRequest diff) {
    return new Launch(
        List.of(diff.newer()),
        diff.dialect(),
        StartingQuery.of(Query.NONE, false),
        null,
        false,
        Pick.NOTHING,
        List.of(),
        diff);
  }

  /** What Enter prints, if it ends the viewer. */
  public enum Pick {
    NOTHING,
    VALUE,
    PATH
  }
}
