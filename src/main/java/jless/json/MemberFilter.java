package jless.json;

/** Chooses which children of a container a {@link JsonWriter} writes. */
public interface MemberFilter {
  /** What becomes of a child. */
  enum Action {
    KEEP,
    /** It is kept, unless it is a container and the filter drops all that is in it. */
    KEEP_UNLESS_EMPTIED,
    /** Its own members take its place. */
    LIFT,

    DROP
  }

  Action judge(Value child);

  /** The filter for the children of a child. */
  default MemberFilter inside(Value child) {
    return this;
  }
}
