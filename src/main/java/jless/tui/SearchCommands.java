package jless.tui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static jless.tui.Command.onFocus;

import java.util.List;
import jless.base.UserException;
import jless.document.Row;
import jless.format.Layout;
import jless.format.Out;
import jless.search.pattern.Regex;

/** The commands that search. */
final class SearchCommands {
  static final List<Command> ALL =
      List.of(
          Command.of("search-forward", "Search forward, to the Nth match", c -> ask(c, true)),
          Command.of("search-backward", "Search backward, to the Nth match", c -> ask(c, false)),
          onFocus("next-match", "On to the Nth match", c -> again(c, true)),
          onFocus("previous-match", "Back to the Nth match", c -> again(c, false)),
          onFocus("next-same-key", "To the Nth next member with this key", c -> sameKey(c, true)),
          onFocus(
              "previous-same-key",
              "To the Nth previous member with this key",
              c -> sameKey(c, false)));

  private SearchCommands() {}

  private static void ask(Call call, boolean forward) {
    Session session = call.session();
    session.prompt =
        new Prompt(
            forward ? "/" : "?",
            session.searchHistory,
            _ -> List.of(),
            text -> {
              Query last =
                  text.isEmpty() ? lastQuery(session) : new Query(text, Regex.typed(text), forward);
              session.lastQuery = new Query(last.text(), last.regex(), forward);
              if (call.pane().hasFocus()) {
                again(call, true);
              }
            });
  }

  private static Query lastQuery(Session session) {
    if (session.lastQuery == null) {
      throw new UserException("There is no earlier search; type / and a pattern");
    }
    return session.lastQuery;
  }

  private static void again(Call call, boolean sameWay) {
    Query query = lastQuery(call.session());
    Pane pane = call.pane();
    ActiveSearch search = pane.search;
    if (search == null || !search.isFor(query)) {
      pane.clearSearch();
      search = new ActiveSearch(pane, query.regex(), call.session().wake);
      pane.search = search;
    }
    call.session().wait =
        search.jump(call.session(), query, query.forward() == sameWay, call.times());
  }

  private static void sameKey(Call call, boolean forward) {
    Row row = call.document().row(call.value());
    if (!row.hasKey()) {
      throw new UserException("The focused value has no key");
    }
    byte[] written = row.writtenKey().getBytes(UTF_8);
    String text = Out.inMemory().token(written, 0, written.length) + Layout.afterKey(1);
    call.session().lastQuery = new Query(text, Regex.literal(text, false), forward);
    again(call, true);
  }
}
