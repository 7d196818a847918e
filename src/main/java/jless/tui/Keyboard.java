package jless.tui;

import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import jless.config.Keymap;
import jless.terminal.Event;
import jless.view.Motions;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** Takes the user's keys, clicks and pastes to the prompt or, through the keymap, to commands. */
final class Keyboard {
  private static final int WHEEL_LINES = 3;
  private static final int LONGEST_COUNT = 12;

  private final Session session;
  private String count = "";
  private String prefix = "";
  private Keymap.@Nullable Node node;

  Keyboard(Session session) {
    this.session = session;
  }

  /** The count and the keys of a command that is not complete. */
  String pending() {
    return count + prefix;
  }

  /** The keys that may come next, each with the telling part of its command; or nothing. */
  String hints() {
    if (node == null) {
      return "";
    }
    StringJoiner hints = new StringJoiner(" ");
    node.bindings()
        .forEach(
            (keys, line) -> hints.add(keys + ":" + line.replaceFirst("^(copy|print|focus)-", "")));
    return hints.toString();
  }

  /** The command that a key would run if it came first; empty if it would run none. */
  String meaningOf(Event event) {
    Keymap.Node bound =
        event instanceof Event.Key(String name) ? session.keymap().root().after(name) : null;
    return bound == null ? "" : Objects.requireNonNullElse(bound.command(), "");
  }

  void take(Event event) {
    Prompt prompt = session.prompt;
    if (event instanceof Event.Key key) {
      press(key);
    } else if (event instanceof Event.Paste(String text) && prompt != null) {
      prompt.paste(text);
    } else if (prompt == null && session.keyTaker == null && !session.pane().view.isEmpty()) {
      point(event, session.pane().view);
    }
  }

  private void point(Event event, View view) {
    if (event instanceof Event.Click(int row) && row < view.height()) {
      session.message = null;
      session.file().intended = null;
      session.perform(() -> Motions.click(view, row));
    } else if (event instanceof Event.Wheel(boolean down)) {
      Commands.run(session, down ? "scroll-down" : "scroll-up", WHEEL_LINES);
    }
  }

  private void press(Event.Key key) {
    session.opening = false;
    session.file().intended = null;
    session.message = null;
    Consumer<String> taker = session.keyTaker;
    Prompt prompt = session.prompt;
    if (taker != null) {
      session.keyTaker = null;
      session.perform(() -> taker.accept(key.name()));
    } else if (prompt == null) {
      lookUp(key.name());
    } else {
      Prompt.State state = prompt.press(key);
      session.prompt = state == Prompt.State.OPEN ? prompt : null;
      if (state == Prompt.State.ENTERED) {
        session.perform(prompt.submit());
      } else if (state == Prompt.State.CANCELLED && key.name().startsWith("<A-")) {
        press(withoutAlt(key.name()));
      }
    }
  }

  private static Event.Key withoutAlt(String name) {
    String rest = name.substring("<A-".length(), name.length() - 1);
    return new Event.Key(rest.codePointCount(0, rest.length()) == 1 ? rest : "<" + rest + ">");
  }

  private void lookUp(String key) {
    Keymap.Node next = (node != null ? node : session.keymap().root()).after(key);
    boolean digit =
        node == null
            && key.length() == 1
            && key.charAt(0) >= (count.isEmpty() ? '1' : '0')
            && key.charAt(0) <= '9';
    if (digit && (next == null || !count.isEmpty())) {
      count += count.length() < LONGEST_COUNT ? key : "";
      return;
    }
    String command = next == null ? null : next.command();
    if (next != null && command == null) {
      node = next;
      prefix += key;
      return;
    }
    long times = count.isEmpty() ? 0 : Long.parseLong(count);
    count = "";
    prefix = "";
    node = null;
    if (command != null) {
      Commands.run(session, command, times);
    } else if (key.startsWith("<A-")
        && key.length() <= "<A-Space>".length()
        && !key.matches("<A-(Up|Down|Left|Right|Home|End)>")) {
      lookUp("<Esc>");
      press(withoutAlt(key));
    }
  }
}
