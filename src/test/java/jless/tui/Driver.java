package jless.tui;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jless.config.Config;
import jless.config.Setting;
import jless.config.Statement;
import jless.format.Role;
import jless.format.Style;
import jless.query.Query;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.terminal.Event;
import jless.terminal.Terminal;
import jless.testing.Await;
import jless.tui.commands.Commands;
import jless.tui.pane.Pane;

/** Drives the real event loop: a document and keys go in, and a screen comes out. */
final class Driver {
  static final StartingQuery NO_QUERY = StartingQuery.of(Query.NONE, false);

  final FakeTerminal terminal = new FakeTerminal();
  final Viewer viewer;

  Driver(Config config, Launch launch) {
    viewer = new Viewer(terminal, config, launch, Commands::run);
    viewer.start();
    settle();
  }

  static Driver of(String text, String... statements) {
    return of(
            Input.stream(
                "test", new ByteArrayInputStream(text.getBytes(UTF_8)), Input.Options.DEFAULT),
            statements)
        .await(driver -> driver.pane().index().table().isFinal());
  }

  static Driver of(Path file, String... statements) {
    return of(input(file), statements);
  }

  static Driver of(Input input, String... statements) {
    Config config = config(Map.of(), statements);
    return new Driver(config, launch(config, input));
  }

  static Driver of(Path file, Map<String, String> environment, String... statements) {
    Config config = config(environment, statements);
    return new Driver(config, launch(config, input(file)));
  }

  static Driver watching(Path file) {
    return new Driver(
        config(Map.of()),
        new Launch(
            List.of(input(file)),
            Dialect.LENIENT,
            NO_QUERY,
            null,
            true,
            Launch.Pick.NOTHING,
            List.of()));
  }

  static Driver sample(String name, String... statements) {
    return of(Path.of("testdata", name), statements)
        .await(driver -> driver.pane().index().table().isFinal());
  }

  static Input input(Path file) {
    return Input.file(file.toString(), file, Input.Options.DEFAULT);
  }

  static Launch launch(Input... inputs) {
    return launch(NO_QUERY, inputs);
  }

  private static Launch launch(Config config, Input input) {
    Query query =
        Query.NONE.withFilter(config.filter()).withRedact(config.settings().list(Setting.REDACT));
    return launch(StartingQuery.of(query, false), input);
  }

  static Launch launch(StartingQuery query, Input... inputs) {
    return new Launch(
        List.of(inputs), Dialect.LENIENT, query, null, false, Launch.Pick.NOTHING, List.of());
  }

  static Config config(Map<String, String> environment, String... statements) {
    Config config = new Config(environment, Commands::exists);
    Stream.of(statements).forEach(line -> config.execute(Statement.of(line), true));
    return config;
  }

  Pane pane() {
    return viewer.session().pane();
  }

  /** Types keys in vim's notation, all at once, and waits until they have had their effect. */
  Driver keys(String notation) {
    return type(notation).settle();
  }

  /** Types keys without waiting. */
  Driver type(String notation) {
    terminal.type(notation);
    return this;
  }

  Driver send(Event event) {
    terminal.events.accept(event);
    return settle();
  }

  Driver resize(int columns, int rows) {
    terminal.size = new Terminal.Size(columns, rows);
    return send(new Event.Redraw());
  }

  /** Turns the loop until the condition holds, and then until it is settled. */
  Driver await(Predicate<Driver> condition) {
    return turnUntil(() -> condition.test(this)).settle();
  }

  Driver awaitText(String text) {
    return await(_ -> screen().contains(text));
  }

  /** Twice, because the first time the last news may have come after the frame. */
  private Driver settle() {
    return turnUntil(viewer::isSettled).turnUntil(viewer::isSettled);
  }

  Driver turnUntil(BooleanSupplier condition) {
    Await.until(
        () -> {
          terminal.events.accept(new Event.Paste("")); // Does nothing but ask for a frame.
          viewer.turn();
          return condition.getAsBoolean();
        },
        () -> "the screen stayed at\n" + screen());
    return this;
  }

  /** The document's rows, without the filler under them. */
  List<String> rows() {
    List<String> all = screen().lines().toList();
    return all.subList(0, Math.max(0, terminal.size.rows() - 2)).stream()
        .filter(row -> !row.equals("~"))
        .toList();
  }

  String screen() {
    return terminal.lines.stream()
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  String status() {
    return terminal.lines.reversed().get(1).toString();
  }

  String path() {
    return status().split("  ")[0];
  }

  /** The bottom row, less the first screen's offer of help. */
  String message() {
    return terminal.lines.getLast().toString().replace("F1 for help", "").strip();
  }

  String copied(String keys) {
    terminal.clipboard = null;
    return keys(keys).terminal.clipboard;
  }

  /** The pieces of the screen that have a role's style. */
  List<String> styled(Role role) {
    Style style = viewer.session().display().theme().style(role);
    return terminal.lines.stream()
        .flatMap(line -> line.spans().stream())
        .filter(span -> span.style().equals(style))
        .map(span -> span.text().toString())
        .toList();
  }
}
