package jless.search.pattern;

import jless.base.UserException;

/** A pattern is wrong. The message says what, and at which of its characters. */
public final class PatternException extends UserException {
  private static final long serialVersionUID = 1;

  private final String problem;
  private final int column;

  PatternException(String problem, int column) {
    super("bad pattern at column " + column + ": " + problem);
    this.problem = problem;
    this.column = column;
  }

  public String problem() {
    return problem;
  }

  public int column() {
    return column;
  }
}
