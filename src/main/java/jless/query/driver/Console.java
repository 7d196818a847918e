package jless.query.driver;

import jless.source.Store;

/** Where the user hears how a run is going. */
public interface Console {
  /** Says something at once. Any thread may call it. */
  void tell(String message);

  /** Passes on the output so far. */
  default void flush() {}

  /**
   * Hears that the inputs have given all that they have for now, and that the output is flushed.
   */
  default void caughtUp() {}

  /** Hears how far an input has been read. */
  default void progress(Store store, long offset) {}

  /** Says something, after the output so far. */
  default void say(String message) {
    flush();
    tell(message);
  }
}
