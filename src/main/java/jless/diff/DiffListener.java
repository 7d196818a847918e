package jless.diff;

import java.util.Locale;

/** Hears the changes, in the order of the new input. */
public interface DiffListener {
  /** What has become of a value. The names are those of RFC 6902. */
  enum Op {
    ADD,
    REMOVE,
    REPLACE,
    /** An element is at another place in its list. Any changes in it follow. */
    MOVE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  void change(Op op, Place place);

  /** The changes up to the matching {@link #leave} are in this container. */
  default void enter(Place container) {}

  /** {@code end} is the position after the container's last child in the new input. */
  default void leave(Place container, Place.Position end) {}

  /**
   * An element that moves was in the list that was last entered, before this position in the new
   * input.
   */
  default void vacate(Place.Position gap) {}

  /** There are no more changes before this child of the container that was last entered. */
  default void reach(Place.Position next) {}

  /** There are no more changes at all, and both inputs are sound. */
  default void finish() {}
}
