package jless.base;

/** A line and a column in a text, both counted from 1. The column counts characters, not bytes. */
public record Location(long line, long column) {
  @Override
  public String toString() {
    return "line " + line + ", column " + column;
  }
}
