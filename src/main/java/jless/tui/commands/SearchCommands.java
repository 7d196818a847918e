package jless.tui.commands;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import jless.base.UserException;
import jless.format.Out;
import jless.format.Role;
import jless.json.Layout;
import jless.search.Search;
import jless.search.pattern.Regex;
import jless.tui.InputMode;
import jless.tui.SearchRequest;
import jless.tui.Session;
import jless.tui.jobs.Job;
import jless.tui.pane.ActiveSearch;
import jless.tui.pane.Pane;

/** The commands that search. */
final class SearchCommands {

  private SearchCommands() {}

  static void addTo(CommandTable table) {
    table.heading("Searching");
    table.add("search-forward", "Search forward, to the Nth match", c -> ask(c, true));
    table.add("search-backward", "Search backward, to the Nth match", c -> ask(c, false));
    table.onFocus("next-match", "On to the Nth match", c -> again(c, true));
    table.onFocus("previous-match", "Back to the Nth match", c -> again(c, false));
    table.onFocus("next-same-key", "To the Nth next member with this key", c -> sameKey(c, true));
    table.onFocus(
        "previous-same-key", "To the Nth previous member with this key", c -> sameKey(c, false));
  }

  private static void ask(Call call, boolean forward) {
    Session session = call.session();
    session.ask(
        forward ? "/" : "?",
        _ -> List.of(),
        text -> {
          SearchRequest last =
              text.isEmpty()
                  ? lastSearch(session)
                  : new SearchRequest(text, Regex.typed(text), forward);
          session.rememberSearch(new SearchRequest(last.text(), last.regex(), forward));
          if (call.pane().hasFocus()) {
            again(call, true);
          }
        });
  }

  private static SearchRequest lastSearch(Session session) {
    SearchRequest last = session.lastSearch();
    if (last == null) {
      throw new UserException("There is no earlier search; type / and a pattern");
    }
    return last;
  }

  private static void again(Call call, boolean sameWay) {
    Session session = call.session();
    SearchRequest request = lastSearch(session);
    Pane pane = call.pane();
    ActiveSearch running = pane.search();
    ActiveSearch search =
        running != null && running.isFor(request.regex())
            ? running
            : new ActiveSearch(pane.view(), request.regex(), session.wake());
    if (!search.equals(running)) {
      pane.setSearch(search);
    }
    Supplier<Optional<Search.Found>> work =
        search.find(pane.view(), request.forward() == sameWay, call.times());
    Job<Optional<Search.Found>> job = Job.start(session.wake(), _ -> work.get());
    Runnable finish =
        () ->
            job.result()
                .ifPresentOrElse(
                    found ->
                        session.jump(
                            view -> ActiveSearch.reveal(view, found.match()),
                            () -> search.arrived(pane.view(), found)),
                    () -> session.say("Pattern not found: " + request.text(), Role.NOTICE));
    session.enter(
        new InputMode.PendingCommand("Searching", job, finish, () -> pane.setSearch(null), true));
  }

  private static void sameKey(Call call, boolean forward) {
    if (!call.focused().hasKey()) {
      throw new UserException("The focused value has no key");
    }
    String text = call.focused().label().writeShown(Out.inMemory()) + Layout.afterKey(1);
    call.session().rememberSearch(new SearchRequest(text, Regex.literal(text, false), forward));
    again(call, true);
  }
}
