package jless.tui;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import jless.base.InputException;
import jless.base.UserException;
import jless.config.Config;
import jless.config.Statement;
import jless.document.Row;
import jless.source.Input;
import jless.source.Store;
import jless.terminal.Programs;

/** The commands that concern the files being viewed. */
final class FileCommands {
  /** Editors that take {@code FILE:LINE} where the others take {@code +LINE FILE}. */
  private static final Map<String, List<String>> COLON_EDITORS =
      Map.of(
          "code",
          List.of("--goto"),
          "codium",
          List.of("--goto"),
          "subl",
          List.of(),
          "zed",
          List.of());

  static final List<Command> ALL =
      List.of(
          Command.of(
              "follow",
              "Go to the end and stay there as the input grows, or stop doing so",
              FileCommands::follow),
          Command.of(
              "reload",
              "Read the file again, keeping the focus and the folds",
              c -> Reload.start(c.session(), fileOf(c), "Reloaded")),
          Command.onFocus(
              "edit",
              "Open the file in $VISUAL or $EDITOR at this line, and reload",
              FileCommands::edit),
          Command.of("next", "Show the next file", c -> turn(c, 1)),
          Command.of("previous", "Show the previous file", c -> turn(c, -1)));

  private FileCommands() {}

  private static Input fileOf(Call call) {
    Input input = call.pane().input;
    if (input == null || input.regularFile() == null) {
      throw new UserException(call.pane().name + " is not a file on disk");
    }
    return input;
  }

  private static void follow(Call call) {
    Pane pane = call.pane();
    if (pane.following != null && pane.following.isAtEnd()) {
      pane.following = null;
      call.session().inform("No longer following");
      return;
    }
    Store store = pane.index.scan().store();
    if (pane.input != null && store.isComplete()) {
      if (!pane.input.follow(store)) {
        Reload.start(call.session(), pane.input.followed(), "");
        return;
      }
      pane.index.start();
    }
    call.session().perform(() -> pane.following = new Following(pane));
  }

  private static void turn(Call call, int step) {
    int number = call.session().fileNumber() + step;
    if (number < 0 || number >= call.session().launch.inputs().size()) {
      throw new UserException(step > 0 ? "This is the last file" : "This is the first file");
    }
    call.session().showFile(number);
  }

  private static void edit(Call call) {
    Input input = fileOf(call);
    Session session = call.session();
    Row row = call.document().row(call.view().focus());
    long offset = row.page().sourceOffset(row.index());
    session.inBackground(
        "Finding the line",
        call.pane().index,
        true,
        document -> input.lineOf(document.index().scan().store(), offset),
        line -> {
          AtomicInteger status = new AtomicInteger();
          session.terminal.lend(
              () ->
                  status.set(runEditor(session.config, requireNonNull(input.regularFile()), line)));
          session.terminal.reset();
          Reload.start(
              session, input, status.get() == 0 ? "" : "The editor exited with " + status.get());
        });
  }

  private static int runEditor(Config config, Path file, long line) {
    String editor =
        Stream.of("VISUAL", "EDITOR")
            .map(config::variable)
            .filter(name -> !name.isBlank())
            .findFirst()
            .orElse("vi");
    String program = Statement.of(editor).word();
    List<String> flags = COLON_EDITORS.get(program.substring(program.lastIndexOf('/') + 1));
    // The absolute name cannot be taken for a flag.
    String name = file.toAbsolutePath().toString();
    Stream<String> arguments =
        flags == null
            ? Stream.of("+" + line, name)
            : Stream.concat(flags.stream(), Stream.of(name + ":" + line));
    File terminal = new File("/dev/tty");
    try {
      ProcessBuilder builder = Programs.shell(editor, arguments.toArray(String[]::new));
      return Programs.await(
          builder
              .redirectInput(terminal)
              .redirectOutput(terminal)
              .redirectErrorStream(true)
              .start());
    } catch (IOException e) {
      throw new InputException("Cannot run " + editor + ": " + InputException.describe(e));
    }
  }
}
