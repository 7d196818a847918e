package jless.records.formats;

import org.jspecify.annotations.Nullable;

/**
 * A field that may fill a {@link Slot}.
 *
 * @param name with a dot between the levels of a nested one
 * @param companion the field that completes it: a time's nanoseconds or zone, a caller's line
 *     number, or the arguments of a message
 */
public record SlotKey(String name, @Nullable String companion, Trust trust) {
  /** How sure it is that the field means what the slot does. */
  public enum Trust {
    /** The record's format or the user says so. */
    NAMED,
    /** Loggers use it so, but a value that does not read as such is left alone. */
    USUAL,
    /** It often means something else, so it counts only if its value leaves no doubt. */
    DOUBTFUL
  }

  /** Reads {@code name} or {@code name+companion}, with a final {@code ?} if it is doubtful. */
  static SlotKey parse(String text, Trust trust) {
    boolean doubtful = text.endsWith("?");
    String names = doubtful ? text.substring(0, text.length() - 1) : text;
    int plus = names.indexOf('+');
    return new SlotKey(
        plus < 0 ? names : names.substring(0, plus),
        plus < 0 ? null : names.substring(plus + 1),
        doubtful ? Trust.DOUBTFUL : trust);
  }
}
