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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import jless.format.Line;

/**
 * The screen, through lanterna's plainest terminal, which starts no process and reads no keys here.
 * It paints only the rows that changed, in one write for each frame.
 */
final class AnsiScreen extends ANSITerminal {
  private static final int FRAME_BUFFER = 1 << 16;

  // Synchronized output: a terminal that knows it shows a frame only once it is whole.
  private static final String BEGIN_FRAME = "\033[?2026h";
  private static final String END_FRAME = "\033[?2026l";

  private final Supplier<Terminal.Size> sizes;
  private final List<String> shown = new ArrayList<>();
  private boolean entered;

  AnsiScreen(OutputStream device, Supplier<Terminal.Size> sizes) {
    super(InputStream.nullInputStream(), new BufferedOutputStream(device, FRAME_BUFFER), UTF_8);
    this.sizes = sizes;
  }

  @Override
  protected KeyDecodingProfile getDefaultKeyDecodingProfile() {
    return List::of;
  }

  /** lanterna's own way is a cursor query, which can block for seconds. */
  @Override
  protected TerminalSize findTerminalSize() {
    Terminal.Size size = sizes.get();
    return new TerminalSize(size.columns(), size.rows());
  }

  /** lanterna's own garbles every character of more than one byte. */
  @Override
  public void putString(String text) throws IOException {
    writeToTerminal(text.getBytes(UTF_8));
  }

  void write(byte[] bytes) throws IOException {
    writeToTerminal(bytes);
    flush();
  }

  /** Goes to the alternate screen, with pastes bracketed and no wrapping at the right edge. */
  void enter(boolean mouse) throws IOException {
    if (!entered) {
      enterPrivateMode();
      entered = true;
    }
    putString("\033[?2004h\033[?7l");
    setMouse(mouse);
    shown.clear();
  }

  void leave() throws IOException {
    if (entered) {
      entered = false;
      setMouse(false);
      putString("\033[?2004l\033[?7h");
      exitPrivateMode();
    }
  }

  boolean isEntered() {
    return entered;
  }

  /** Button reports in SGR's form, which lanterna does not have. */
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
    if (isJump(frame)) {
      putString("\033[2J");
      shown.clear();
    }
    for (int row = 0; row < lines.size(); row++) {
      String text = frame.get(row);
      if (row == shown.size()) {
        shown.add("?");
      }
      if (!text.equals(shown.set(row, text))) {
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
   * Whether next to nothing of the old frame is anywhere in the new one. Then the screen is erased
   * first, so that a slow line never shows two unrelated parts of a document as if they were one.
   */
  private boolean isJump(List<String> frame) {
    Set<String> kept = new HashSet<>(shown);
    kept.retainAll(new HashSet<>(frame));
    return kept.size() < frame.size() / 8;
  }

  private static String encode(Line line) {
    StringBuilder text = new StringBuilder("\033[K");
    for (Line.Span span : line.spans()) {
      if (!span.text().isEmpty()) {
        text.append(span.style().sequence()).append(span.text());
      }
    }
    return text.append("\033[m").toString();
  }
}
