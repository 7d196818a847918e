package jless.terminal;

import java.util.List;
import java.util.function.Consumer;
import jless.format.Line;

/** A full-screen terminal. Only {@link #close} may be called from another thread. */
public interface Terminal extends AutoCloseable {
  /** A size in cells; never less than one by one. */
  record Size(int columns, int rows) {}

  /** Takes over the screen, and starts to report events, on other threads. */
  void open(Consumer<Event> events);

  Size size();

  /** Shows the lines from the top. The cursor is in the last one, or hidden if that is negative. */
  void draw(List<Line> lines, int cursorColumn);

  /** Makes the next {@link #draw} paint everything, and sets the modes again. */
  void reset();

  void setMouse(boolean wanted);

  /** Goes to the main screen, with the mouse off, and writes safe text there. Keys still arrive. */
  void showText(byte[] text);

  /** Comes back from {@link #showText}. */
  void hideText();

  /** Gives the terminal back for as long as the work, such as running an editor, takes. */
  void lend(Runnable work);

  /** Stops the job, as Ctrl-Z does, until the shell lets it go on. */
  void suspend();

  /** Asks the terminal to put text on the clipboard. Nothing tells whether it did. */
  void offerToClipboard(byte[] text);

  /** Leaves the terminal as it was found. It is safe to call this twice. */
  @Override
  void close();
}
