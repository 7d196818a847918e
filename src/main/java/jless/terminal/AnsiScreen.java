package jless.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.googlecode.lanterna.TerminalSize;
import com.googlecode.lanterna.input.KeyDecodingProfile;
import com.googlecode.lanterna.terminal.ansi.ANSITerminal;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import jless.format.Line;
import jless.format.Style;

/**
 * Draws frames with ANSI escape sequences. It repaints only the rows that changed, in one write for
 * each frame. It extends the one lanterna terminal that starts no process, and gives it no input.
 */
final class AnsiScreen extends ANSITerminal {
  private static final int FRAME_BUFFER_BYTES = 1 << 16;

  // Synchronized output: a terminal that supports it shows a frame only once it is complete.
  private static final String BEGIN_FRAME = "\033[?2026h";
  private static final String END_FRAME = "\033[?2026l";

  private final Supplier<Terminal.Size> currentSize;
  private final List<String> paintedRows = new ArrayList<>();
  private final Map<Style, String> sequences = new HashMap<>();
  private boolean entered;

  AnsiScreen(OutputStream device, Supplier<Terminal.Size> currentSize) {
    super(
        InputStream.nullInputStream(), new BufferedOutputStream(device, FRAME_BUFFER_BYTES), UTF_8);
    this.currentSize = currentSize;
  }

  @Override
  protected KeyDecodingProfile getDefaultKeyDecodingProfile() {
    return List::of;
  }

  /** lanterna would ask the terminal for the cursor's position, which can block for seconds. */
  @Override
  protected TerminalSize findTerminalSize() {
    Terminal.Size size = currentSize.get();
    return new TerminalSize(size.columns(), size.rows());
  }

  /** lanterna's implementation garbles every character of more than one byte. */
  @Override
  public void putString(String text) throws IOException {
    writeToTerminal(text.getBytes(UTF_8));
  }

  void write(byte[] bytes) throws IOException {
    writeToTerminal(bytes);
    flush();
  }

  /** Switches to the alternate screen, turns bracketed paste on and turns line wrapping off. */
  void enter(boolean mouse) throws IOException {
    if (!entered) {
      enterPrivateMode();
      entered = true;
    }
    putString("\033[?2004h\033[?7l");
    setMouse(mouse);
    paintedRows.clear();
  }

  void leave() throws IOException {
    if (entered) {
      entered = false;
      setMouse(false);
      putString("\033[?2004l\033[?7h");
      exitPrivateMode();
    }
  }

  /** Makes the next frame paint every row. */
  void invalidate() {
    paintedRows.clear();
  }

  boolean isEntered() {
    return entered;
  }

  /** Turns mouse button reports on or off, in the SGR encoding, which lanterna lacks. */
  void setMouse(boolean on) throws IOException {
    putString(on ? "\033[?1000h\033[?1006h" : "\033[?1006l\033[?1000l");
  }

  void draw(List<Line> lines, int cursorColumn) throws IOException {
    List<String> frame = new ArrayList<>();
    for (Line line : lines) {
      frame.add(encode(line));
    }
    putString(BEGIN_FRAME);
    setCursorVisible(false);
    if (replacesMostRows(frame)) {
      putString("\033[2J");
      paintedRows.clear();
    }
    for (int row = 0; row < lines.size(); row++) {
      String text = frame.get(row);
      if (row == paintedRows.size()) {
        paintedRows.add("?"); // No encoded row equals this, so the row is painted.
      }
      if (!text.equals(paintedRows.set(row, text))) {
        setCursorPosition(0, row);
        putString(text);
      }
    }
    if (cursorColumn >= 0) {
      setCursorPosition(cursorColumn, lines.size() - 1);
      setCursorVisible(true);
    }
    putString(END_FRAME);
    flush();
  }

  /**
   * Whether the new frame has almost no row in common with the old one. The screen is then erased
   * first, so that a slow connection never shows two unrelated parts of a document as if they were
   * one.
   */
  private boolean replacesMostRows(List<String> frame) {
    int wanted = frame.size() / 8;
    Set<String> kept = new HashSet<>();
    for (int row = 0; row < frame.size() && kept.size() < wanted; row++) {
      if (paintedRows.contains(frame.get(row))) {
        kept.add(frame.get(row));
      }
    }
    return kept.size() < wanted;
  }

  private String encode(Line line) {
    StringBuilder text = new StringBuilder("\033[K");
    for (Line.Span span : line.spans()) {
      if (!span.text().isEmpty()) {
        text.append(sequences.computeIfAbsent(span.style(), Style::sequence)).append(span.text());
      }
    }
    return text.append("\033[m").toString();
  }
}
