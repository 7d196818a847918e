package jless.json;

import jless.base.Batches;

/**
 * Takes a value that is too long for one worker, in parts. All the parts before a call of {@link
 * #begin}, {@link #add} or {@link #end} have been delivered by then, so workers may read what those
 * set.
 */
public interface Parts {
  /** The value, or a long container inside it, begins. Its children follow. */
  void begin(Value container);

  void end(Value container);

  /** Takes some children of the innermost container, on the stream's thread. */
  void add(Siblings children);

  /** Returns what does the same on another core. */
  Batches.Worker<Siblings> newWorker();
}
