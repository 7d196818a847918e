package jless.query.driver;

import java.util.Set;

/** What can be wrong with an input. Each command decides what that means for its exit code. */
public enum Trouble {
  /**
   * It cannot be read to its end, or is not what {@code --strict} or {@code --records} asks for.
   */
  UNREADABLE,
  /** A value breaks off, or there is nothing but text. */
  DAMAGED,
  HAS_TEXT,
  EMPTY;

  /** Whether every input could be read, and was whole as far as it was needed. */
  public static boolean isSound(Set<Trouble> troubles) {
    return !troubles.contains(UNREADABLE) && !troubles.contains(DAMAGED);
  }
}
