package jless.base;

/** A place in a text, counted from 1; the column counts characters. */
public record Location(long line, long column) {
  @Override
  public String toString() {
    return "line " + line + ", column " + column;
  }
}
