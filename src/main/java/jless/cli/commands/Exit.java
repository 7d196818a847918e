package jless.cli.commands;

import jless.query.driver.StreamDriver;

/** The exit codes. */
public final class Exit {
  public static final int OK = 0;

  /** For the viewer, piped output and {@code log}: the input could not be read, or was not JSON. */
  static final int BAD_INPUT = 1;

  static final int NO_MATCH = 1;
  public static final int DIFFERENT = 1;
  public static final int USAGE = 2;

  /** For {@code diff}: anything that keeps it from its answer. */
  static final int TROUBLE = 2;

  /** For a query: the input could not be read, or is broken. For anything: an internal error. */
  public static final int FAILED = 3;

  static final int NOT_FOUND = 4;

  /** A jq program has failed on some record. */
  static final int PROGRAM_FAILED = 5;

  static final int CANNOT_RUN = 127;
  static final int NOTHING_PICKED = 130;

  private Exit() {}

  /** The code of a subcommand that has run a query, given its own for when nothing went wrong. */
  static int after(StreamDriver.Summary run, int otherwise) {
    if (!run.isSound()) {
      return FAILED;
    }
    return run.programFailed() ? PROGRAM_FAILED : otherwise;
  }
}
