package jless.cli;

import java.util.List;
import jless.base.UserException;

/** Something that the command line can ask for. The viewer is one too, with no name. */
interface Subcommand {
  String name();

  /** What follows its name and flags. */
  String operands();

  String summary();

  List<Flag> flags();

  /** Returns the exit code. A wrong use throws an {@link UserException}. */
  int run(Invocation invocation);

  /** Whether it runs on the terminal's whole screen, which is then where problems are shown. */
  default boolean isViewer() {
    return false;
  }

  /** The exit code for input that cannot be read, or output that cannot be written. */
  default int failureCode() {
    return Exit.FAILED;
  }
}
