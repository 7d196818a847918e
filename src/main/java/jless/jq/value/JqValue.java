package jless.jq.value;

import java.util.ArrayList;
import java.util.List;

/** A value of a jq program. Only those that were made before it ran may be shared among threads. */
public sealed interface JqValue permits JqNull, JqBoolean, JqNumber, JqString, JqArray, JqObject {
  JqType type();

  /**
   * The row at which it starts if it is a part of the input, unchanged; otherwise {@link
   * Document#NONE}.
   */
  long row();

  default boolean isNull() {
    return false;
  }

  /** Whether it is neither false nor null. */
  default boolean isTrue() {
    return true;
  }

  default double requireNumber() {
    throw JqError.about(this, "number required");
  }

  default String requireText() {
    throw JqError.about(this, "is not a string");
  }

  /** The values in an array or an object. */
  default Iterable<JqValue> children() {
    throw new JqError("Cannot iterate over " + JqError.describe(this));
  }

  /** The values in an array or an object, in a new list. */
  default List<JqValue> toList() {
    List<JqValue> list = new ArrayList<>();
    for (JqValue child : children()) {
      list.add(child);
    }
    return list;
  }
}
