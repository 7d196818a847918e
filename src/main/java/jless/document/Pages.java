package jless.document;

/** A chain of pages for {@link Cursor}s to move along. */
interface Pages {
  /** Moves a cursor that is at the end of its page to what follows; false if nothing does. */
  boolean turn(Cursor cursor);

  /** Keeps the input from the cursor on readable, wherever it moves, until {@link #letGo}. */
  default void hold(Cursor cursor) {}

  default void letGo(Cursor cursor) {}
}
