package jless.tui.commands;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import jless.base.Threads;
import jless.base.UserException;
import jless.config.Setting;
import jless.format.Out;
import jless.format.Role;
import jless.json.Layout;
import jless.search.Search;
import jless.search.pattern.Regex;
import jless.tui.InputMode;
import jless.tui.Prompt;
import jless.tui.SearchRequest;
import jless.tui.Session;
import jless.tui.jobs.Job;
import jless.tui.pane.ActiveSearch;
import jless.tui.pane.Pane;
import org.jspecify.annotations.Nullable;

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
    table.add(
        "find-path",
        "List the document's paths, and go to one by a few of its letters",
        c -> c.session().openList("path: ", new PathFinder(c.session())));
  }

  private static void ask(Call call, boolean forward) {
    Session session = call.session();
    if (session.lastSearch() == null) {
      Threads.start(
          "warm-up", Regex::warmUp); // It is done by the time that a pattern has been typed.
    }
    IncrementalSearch preview = new IncrementalSearch(session.wake(), forward, call.times());
    Prompt prompt =
        session.ask(
            forward ? "/" : "?",
            _ -> List.of(),
            text -> enter(call, text, forward, preview.take(text)));
    if (session.config().settings().isOn(Setting.INCSEARCH)) {
      prompt.showWith(preview);
    }
  }

  /** Acts on a pattern, going on with the search that was begun while it was typed, if one was. */
  private static void enter(
      Call call, String text, boolean forward, IncrementalSearch.@Nullable Attempt begun) {
    Session session = call.session();
    if (text.isEmpty()) {
      SearchRequest last = lastSearch(session);
      begin(call, new SearchRequest(last.text(), last.regex(), forward));
    } else if (begun != null) {
      session.rememberSearch(new SearchRequest(text, begun.regex(), forward));
      call.pane().setSearch(begun.search());
      await(call, begun.search(), begun.job());
    } else {
      session.inBackground(
          "Searching",
          true,
          _ -> Regex.typed(text),
          regex -> begin(call, new SearchRequest(text, regex, forward)));
    }
  }

  private static void begin(Call call, SearchRequest request) {
    call.session().rememberSearch(request);
    if (call.pane().hasFocus()) {
      again(call, true);
    }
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
    await(call, search, Job.start(session.wake(), _ -> work.get()));
  }

  /** Holds up later keys until a job has found its match, and then goes there. */
  private static void await(Call call, ActiveSearch search, Job<Optional<Search.Found>> job) {
    Session session = call.session();
    Pane pane = call.pane();
    Runnable finish =
        () ->
            job.result()
                .ifPresentOrElse(
                    found ->
                        session.jump(
                            view -> ActiveSearch.reveal(view, found.match()),
                            () -> search.arrived(pane.view(), found)),
                    () ->
                        session.say(
                            "Pattern not found: " + lastSearch(session).text(), Role.NOTICE));
    session.enter(
        new InputMode.PendingCommand("Searching", job, finish, () -> pane.setSearch(null), true));
  }

  private static void sameKey(Call call, boolean forward) {
    if (!call.focused().hasKey()) {
      throw new UserException("The focused value has no key");
    }
    String text = call.focused().label().writeShown(Out.inMemory()) + Layout.afterKey(1);
    begin(call, new SearchRequest(text, Regex.literal(text, false), forward));
  }
}
