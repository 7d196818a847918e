package jless.terminal;

import org.jspecify.annotations.Nullable;

/** Something that the terminal reports. */
public sealed interface Event {
  /** A key by its name in a keymap: the character itself, or such as {@code <C-d>}. */
  record Key(String name) implements Event {
    /** The character that it types; null for any other key. */
    public @Nullable String text() {
      return name.equals("<Space>") ? " " : name.length() > 2 ? null : name;
    }
  }

  /** Text that was pasted, not typed. */
  record Paste(String text) implements Event {}

  /** The left button, on a screen row counted from 0. */
  record Click(int row) implements Event {}

  /** The wheel, by one notch. */
  record Wheel(boolean down) implements Event {}

  /** The screen has to be drawn afresh, as after a resize. */
  record Redraw() implements Event {}

  /** The terminal is gone. */
  record Closed() implements Event {}
}
