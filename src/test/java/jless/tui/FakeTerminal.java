package jless.tui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import jless.format.Characters;
import jless.format.Line;
import jless.terminal.Event;
import jless.terminal.Terminal;

/** A terminal that keeps what it is given. */
final class FakeTerminal implements Terminal {
  Consumer<Event> events = _ -> {};
  Size size = new Size(80, 24);
  List<Line> lines = List.of();
  String printed = "";
  String clipboard;
  boolean showsText;
  boolean mouse;

  @Override
  public void open(Consumer<Event> listener) {
    events = listener;
  }

  @Override
  public Size size() {
    return size;
  }

  @Override
  public void draw(List<Line> frame, int cursorColumn) {
    assertThat(frame).hasSize(size.rows());
    for (Line line : frame) {
      assertThat(line.width()).isLessThanOrEqualTo(size.columns());
      assertThat(line.toString().codePoints().noneMatch(Characters::isUnsafe))
          .as(Characters.safe(line.toString()))
          .isTrue();
    }
    lines = List.copyOf(frame);
  }

  @Override
  public void reset() {}

  @Override
  public void setMouse(boolean wanted) {
    mouse = wanted;
  }

  @Override
  public void showText(byte[] text) {
    showsText = true;
    printed += new String(text, UTF_8);
  }

  @Override
  public void hideText() {
    showsText = false;
  }

  @Override
  public void lend(Runnable work) {
    work.run();
  }

  @Override
  public void suspend() {}

  @Override
  public void offerToClipboard(byte[] text) {
    clipboard = new String(text, UTF_8);
  }

  @Override
  public void close() {}
}
