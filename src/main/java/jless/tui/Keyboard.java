package jless.tui;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import jless.config.Keymap;
import jless.format.Role;
import jless.terminal.Event;
import jless.tui.list.ListPanel;
import jless.tui.list.ListSource;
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
        event instanceof Event.KeyPress(String name) ? session.keymap().root().after(name) : null;
    return bound == null ? "" : Objects.requireNonNullElse(bound.command(), "");
  }

  void take(Event event) {
    InputMode mode = session.mode();
    View view = session.pane().view();
    boolean points = mode instanceof InputMode.Normal && !view.isEmpty();
    if (event instanceof Event.KeyPress key) {
      press(key);
    } else if (event instanceof Event.Paste(String text)
        && mode instanceof InputMode.Prompting(Prompt prompt)) {
      prompt.paste(text);
    } else if (event instanceof Event.Paste(String text)
        && mode instanceof InputMode.Listing listing) {
      listing.prompt().paste(text);
      listing.panel().narrow(listing.prompt().text());
    } else if (event instanceof Event.Wheel(boolean down)
        && mode instanceof InputMode.Listing listing) {
      listing.panel().move(down ? 1 : -1);
    } else if (points && event instanceof Event.Click(int row, int column) && row < view.height()) {
      session.userActed();
      session.perform(() -> session.move(shown -> Motions.click(shown, row, column), () -> {}));
    } else if (points && event instanceof Event.Wheel(boolean down)) {
      commands.run(session, down ? "scroll-down" : "scroll-up", WHEEL_LINES);
    }
  }

  private void press(Event.KeyPress key) {
    session.userActed();
    InputMode mode = session.mode();
    session.enter(InputMode.NORMAL);
    switch (mode) {
      case InputMode.Normal typed -> lookUp(typed, key.name());
      case InputMode.Prompting(Prompt prompt) -> edit(prompt, key);
      case InputMode.Listing listing -> pressInList(listing, key);
      case InputMode.AwaitingKey(Consumer<String> action) ->
          session.perform(() -> action.accept(key.name()));
      case InputMode.ShowingText _ -> {
        session.terminal().showText(new byte[] {'\n'});
        session.terminal().hideText();
      }
      case InputMode.PendingCommand _ -> throw new IllegalStateException("keys must wait");
    }
  }

  private void edit(Prompt prompt, Event.KeyPress key) {
    Prompt.State state = prompt.press(key);
    if (state == Prompt.State.OPEN) {
      session.enter(new InputMode.Prompting(prompt));
      return;
    }
    if (state == Prompt.State.ENTERED) {
      session.perform(prompt.submit());
    }
    prompt.close();
    passOnAfterEscape(key);
  }

  private void pressInList(InputMode.Listing listing, Event.KeyPress key) {
    ListPanel panel = listing.panel();
    if (panel.source().needsItem(key.name())) {
      whenListed(listing, panel.isSelectionShown(), () -> takeInList(listing, key));
    } else {
      takeInList(listing, key);
    }
  }

  private void takeInList(InputMode.Listing listing, Event.KeyPress key) {
    ListPanel panel = listing.panel();
    if (pressOnItem(listing, key.name())) {
      return;
    }
    Prompt.State state = panel.press(key.name()) ? Prompt.State.OPEN : listing.prompt().press(key);
    if (!panel.source().narrows()) {
      listing.prompt().setText("");
    }
    panel.narrow(listing.prompt().text());
    if (state == Prompt.State.OPEN) {
      session.enter(listing);
    } else if (state == Prompt.State.ENTERED) {
      session.perform(() -> whenListed(listing, panel.isSelectionShown(), () -> choose(listing)));
    } else {
      panel.source().close();
      passOnAfterEscape(key);
    }
  }

  /** Lets the list have a key that is its own; returns whether it was. */
  private boolean pressOnItem(InputMode.Listing listing, String key) {
    ListPanel panel = listing.panel();
    ListSource source = panel.source();
    source.refresh(listing.prompt().text());
    int item = panel.selected();
    String completed =
        item >= 0 && key.equals("<Tab>") && !source.isBusy() ? source.completion(item) : null;
    Runnable action = source.actionOf(key, item, panel.hasMoved());
    if (completed != null) {
      listing.prompt().setText(completed);
      panel.narrow(completed);
      session.enter(listing);
    } else if (action != null) {
      source.close();
      session.perform(action);
    }
    return completed != null || action != null;
  }

  /** A key that is typed ahead of the list waits for all of it, and so gets the best item. */
  private void whenListed(InputMode.Listing listing, boolean seen, Runnable action) {
    ListSource source = listing.panel().source();
    if (!seen) {
      listing.panel().refresh();
    }
    if (!seen && source.isBusy()) {
      session.enter(
          new InputMode.PendingCommand(
              "Searching", null, () -> whenListed(listing, false, action), source::close, true));
    } else {
      action.run();
    }
  }

  private void choose(InputMode.Listing listing) {
    ListPanel panel = listing.panel();
    ListSource source = panel.source();
    source.close();
    if (source.chooseTyped(panel.hasMoved())) {
      return;
    }
    if (panel.selected() < 0) {
      session.say("Nothing matches " + listing.prompt().text(), Role.NOTICE);
    } else {
      source.choose(panel.selected());
    }
  }

  /** Escape with another key close behind it arrives as that key with Alt. */
  private void passOnAfterEscape(Event.KeyPress key) {
    if (key.name().startsWith("<A-")) {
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
      typeAhead.accept(List.of(new Event.KeyPress("<Esc>"), withoutAlt(key)));
    }
  }

  private static Event.KeyPress withoutAlt(String name) {
    String rest = name.substring("<A-".length(), name.length() - 1);
    return new Event.KeyPress(rest.codePointCount(0, rest.length()) == 1 ? rest : "<" + rest + ">");
  }
}
