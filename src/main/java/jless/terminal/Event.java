package jless.terminal;

import org.jspecify.annotations.Nullable;

/** Something that the terminal reports. */
public sealed interface Event {
  /**
   * A key press, named as in a keymap: either the character itself or a name like {@code <C-d>}.
   */
  record KeyPress(String name) implements Event {
    /** The character that this key types, or null if it types none. */
    public @Nullable String text() {
      return name.equals("<Space>") ? " " : name.length() > 2 ? null : name;
    }
  }

  /** Text that was pasted, not typed. */
  record Paste(String text) implements Event {}

  /** A press of the left mouse button, on a screen row and column counted from 0. */
  record Click(int row, int column) implements Event {}

  /** One notch of the mouse wheel. */
  record Wheel(boolean down) implements Event {}

  /** The screen has to be drawn again, for example after a resize. */
  record Redraw() implements Event {}

  /** The terminal has hung up, or can no longer be used. */
  record Closed() implements Event {}
}
