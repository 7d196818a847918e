package jless.cli.commands;

import java.util.List;
import java.util.Map;
import jless.base.UserException;
import jless.cli.flags.Flag;

/** Something that the command line can ask for. The viewer is one too, with no name. */
public abstract class Subcommand {
  private final String name;
  private final String operands;
  private final String summary;

  protected Subcommand(String name, String operands, String summary) {
    this.name = name;
    this.operands = operands;
    this.summary = summary;
  }

  public final String name() {
    return name;
  }

  /** What follows its name and flags. */
  public final String operands() {
    return operands;
  }

  public final String summary() {
    return summary;
  }

  /** Whether it runs on the terminal's whole screen, which is then where problems are shown. */
  public final boolean isViewer() {
    return name.isEmpty();
  }

  /** Whether it runs on the whole screen if its output is a terminal. */
  public boolean mayUseScreen() {
    return isViewer();
  }

  /** Whether the level, predicate and times of the config files apply to it, as its flags do. */
  public boolean usesConfiguredFilter() {
    return isViewer();
  }

  public List<Flag> flags() {
    return List.of(Flag.HELP);
  }

  /** Returns the exit code. A wrong use throws a {@link UserException}. */
  public abstract int run(Invocation invocation);

  /** The exit code for input that cannot be read, or output that cannot be written. */
  public int failureCode() {
    return Exit.FAILED;
  }

  /** The exit code for when the reader of the output has had enough. */
  public int brokenPipeCode() {
    return Exit.OK;
  }

  /** The flags that another tool of its kind has and it lacks, each with what to say of it. */
  public Map<String, String> flagsLeftOut() {
    return Map.of();
  }

  /** Whether it has a jq program of its own, besides any that --jq gives. */
  public boolean runsJq() {
    return false;
  }
}
