package jless.tui;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import jless.config.Keymap;
import jless.terminal.Event;
import jless.view.Motions;
import jless.view.View;

/** Takes the user's keys, clicks and pastes to the prompt or, through the keymap, to commands. */
final class Keyboard {
  private static final int WHEEL_LINES = 3;
  private static final int LONGEST_COUNT = 12;

  private final Session session;
  private final CommandRunner commands;

  /** Puts keys before all those that wait their turn. */
  private final Consumer<List<Event>> typeAhead;

  Keyboard(Session session, CommandRunner commands, Consumer<List<Event>> typeAhead) {
    this.typeAhead = typeAhead;
    this.commands = commands;
    this.session = session;
  }

  /** The command that a key would run if it came first; empty if it would run none. */
  String meaningOf(Event event) {
    Keymap.Node bound =
        event instanceof Event.Key(String name) ? session.keymap().root().after(name) : null;
    return bound == null ? "" : Objects.requireNonNullElse(bound.command(), "");
  }

  void take(Event event) {
    InputMode mode = session.mode();
    View view = session.pane().view();
    boolean points = mode instanceof InputMode.Normal && !view.isEmpty();
    if (event instanceof Event.Key key) {
      press(key);
    } else if (event instanceof Event.Paste(String text)
        && mode instanceof InputMode.Prompting(Prompt prompt)) {
      prompt.paste(text);
    } else if (points && event instanceof Event.Click(int row) && row < view.height()) {
      session.userActed();
      session.perform(() -> session.move(shown -> Motions.click(shown, row), () -> {}));
    } else if (points && event instanceof Event.Wheel(boolean down)) {
      commands.run(session, down ? "scroll-down" : "scroll-up", WHEEL_LINES);
    }
  }

  private void press(Event.Key key) {
    session.userActed();
    InputMode mode = session.mode();
    session.enter(InputMode.NORMAL);
    switch (mode) {
      case InputMode.Normal typed -> lookUp(typed, key.name());
      case InputMode.Prompting(Prompt prompt) -> edit(prompt, key);
      case InputMode.AwaitingKey(Consumer<String> action) ->
          session.perform(() -> action.accept(key.name()));
      case InputMode.ShowingText _ -> {
        session.terminal().showText(new byte[] {'\n'});
        session.terminal().hideText();
      }
      case InputMode.PendingCommand _ -> throw new IllegalStateException("keys must wait");
    }
  }

  private void edit(Prompt prompt, Event.Key key) {
    Prompt.State state = prompt.press(key);
    if (state == Prompt.State.OPEN) {
      session.enter(new InputMode.Prompting(prompt));
    } else if (state == Prompt.State.ENTERED) {
      session.perform(prompt.submit());
    } else if (key.name().startsWith("<A-")) {
      typeAhead.accept(List.of(withoutAlt(key.name())));
    }
  }

  private void lookUp(InputMode.Normal typed, String key) {
    String count = typed.count();
    Keymap.Node next = Objects.requireNonNullElse(typed.node(), session.keymap().root()).after(key);
    String command = next == null ? null : next.command();
    boolean digit =
        typed.node() == null
            && key.length() == 1
            && key.charAt(0) >= (count.isEmpty() ? '1' : '0')
            && key.charAt(0) <= '9';
    if (digit && (next == null || !count.isEmpty())) {
      session.enter(
          new InputMode.Normal(count.length() < LONGEST_COUNT ? count + key : count, "", null));
    } else if (command != null) {
      commands.run(session, command, count.isEmpty() ? 0 : Long.parseLong(count));
    } else if (next != null) {
      session.enter(new InputMode.Normal(count, typed.keys() + key, next));
    } else if (key.startsWith("<A-")
        && key.length() <= "<A-Space>".length()
        && !key.matches("<A-(Up|Down|Left|Right|Home|End)>")) {
      // Escape with another key close behind it arrives as that key with Alt.
      typeAhead.accept(List.of(new Event.Key("<Esc>"), withoutAlt(key)));
    }
  }

  private static Event.Key withoutAlt(String name) {
    String rest = name.substring("<A-".length(), name.length() - 1);
    return new Event.Key(rest.codePointCount(0, rest.length()) == 1 ? rest : "<" + rest + ">");
  }
}
