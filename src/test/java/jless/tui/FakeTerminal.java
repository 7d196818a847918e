package jless.tui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import jless.config.Keymap;
import jless.format.Characters;
import jless.format.Line;
import jless.terminal.Event;
import jless.terminal.Terminal;

/** A terminal that keeps what it is given. */
public final class FakeTerminal implements Terminal {
  Consumer<Event> events = _ -> {};
  Size size = new Size(80, 24);
  List<Line> lines = List.of();
  String printed = "";
  String clipboard;
  boolean showsText;
  boolean mouse;

  private String script = "";

  /** A terminal at which some keys, in vim's notation, are typed as soon as it is opened. */
  public static FakeTerminal typing(String keys) {
    FakeTerminal terminal = new FakeTerminal();
    terminal.script = keys;
    return terminal;
  }

  void type(String notation) {
    Keymap.keys(notation)
        .forEach(key -> events.accept(new Event.KeyPress(key.equals(" ") ? "<Space>" : key)));
  }

  /** What was last copied; null if nothing was. */
  public String clipboard() {
    return clipboard;
  }

  @Override
  public void open(Consumer<Event> listener) {
    events = listener;
    type(script);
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
