package jless.query;

/** How many records are shown before and after each chosen one, as by grep's -B and -A. */
public record ContextLines(int before, int after) {
  public static final ContextLines NONE = new ContextLines(0, 0);

  public boolean isNone() {
    return before == 0 && after == 0;
  }
}
