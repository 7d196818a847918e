package jless.terminal;

import java.util.List;
import java.util.function.Consumer;
import jless.format.Line;
import org.jspecify.annotations.Nullable;

/** A full-screen terminal. Only {@link #close} may be called from another thread. */
public interface Terminal extends AutoCloseable {
  /** A size in cells. Both numbers are at least 1. */
  record Size(int columns, int rows) {
    static final Size DEFAULT = new Size(80, 24);
  }

  /** Takes over the screen and starts to report events. They arrive on other threads. */
  void open(Consumer<Event> events);

  Size size();

  /** Shows the lines from the top, with the cursor in the last. A negative column hides it. */
  void draw(List<Line> lines, int cursorColumn);

  /** Makes the next {@link #draw} paint everything, and sets the modes again. */
  void reset();

  void setMouse(boolean wanted);

  /**
   * Switches to the main screen, turns the mouse off and writes the text, in which the caller must
   * have escaped control characters. Keys still arrive.
   */
  void showText(byte[] text);

  /** Returns to the alternate screen after {@link #showText}. */
  void hideText();

  /** Restores the terminal, runs the work (an editor, for example) and takes it over again. */
  void lend(Runnable work);

  /** Stops the job, as Ctrl-Z does, and returns when the shell continues it. */
  void suspend();

  /** Asks the terminal to put text on the clipboard. The terminal does not confirm it. */
  void offerToClipboard(byte[] text);

  /** Why it reported {@link Event.Closed}, or null if it has not failed but only hung up. */
  default @Nullable String failure() {
    return null;
  }

  /** Leaves the terminal as it was found. It is safe to call this twice. */
  @Override
  void close();
}
