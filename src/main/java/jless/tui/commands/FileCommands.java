package jless.tui.commands;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import jless.base.FileNames;
import jless.base.InputException;
import jless.base.UserException;
import jless.config.Config;
import jless.config.ConfigFiles;
import jless.config.Statement;
import jless.json.Value;
import jless.query.driver.OriginalFile;
import jless.records.Origin;
import jless.source.Input;
import jless.source.Store;
import jless.source.Syntax;
import jless.terminal.Programs;
import jless.tui.Opener;
import jless.tui.Session;
import jless.tui.pane.Content;
import jless.tui.pane.Following;
import jless.tui.pane.JqResult;
import jless.tui.pane.Pane;
import jless.view.Motions;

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

  private FileCommands() {}

  static void addTo(CommandTable table) {
    table.heading("Files");
    table.add(
        "follow",
        "Go to the end and stay there as the input grows, or stop doing so",
        FileCommands::follow);
    table.add(
        "reload",
        "Read the file again, keeping the place and the query; run a jq program or a diff again",
        FileCommands::reload);
    table.add(
        "edit [FILE]",
        "Open this line in $VISUAL or $EDITOR, and reload; or view another file",
        FileCommands::edit);
    table.add("yaml", "Read the file or pipe again as YAML", c -> reread(c, Syntax.YAML));
    table.add("json", "Read it again as JSON and text", c -> reread(c, Syntax.JSON));
    table.add("next", "Show the next file, under the same query", c -> switchFile(c, 1));
    table.add("previous", "Show the previous file", c -> switchFile(c, -1));
  }

  private static void reload(Call call) {
    JqResult result = call.pane().producer().result();
    if (result != null) {
      JqCommands.runAgain(call, result);
    } else {
      Opener.reload(call.session(), fileOf(call), "Reloaded");
    }
  }

  private static Input fileOf(Call call) {
    Input input = call.pane().input();
    if (input == null || !call.pane().content().isRereadable()) {
      throw new UserException(call.pane().name() + " is not a file on disk");
    }
    return input;
  }

  private static void reread(Call call, Syntax syntax) {
    if (call.session().panes().hasOverlay()) {
      throw new UserException(call.pane().name() + " is not an input; q goes back to that");
    }
    Opener.reread(call.session(), syntax);
  }

  private static void follow(Call call) {
    Pane pane = call.pane();
    Following following = pane.following();
    Input input = pane.input();
    if (following != null && following.isAtEnd()) {
      pane.setFollowing(false);
      call.session().inform("No longer following");
      return;
    }
    Store store = pane.index().scan().store();
    if (input != null && store.isComplete()) {
      if (!input.follow(store)) {
        Opener.reload(call.session(), input.followed(), "");
        return;
      }
      pane.index().start();
    }
    call.session()
        .move(view -> view.isEmpty() ? view : Motions.last(view), () -> pane.setFollowing(true));
  }

  private static void switchFile(Call call, int step) {
    int number = call.session().panes().fileNumber() + step;
    if (number < 0 || number >= call.session().panes().inputs().size()) {
      throw new UserException(step > 0 ? "This is the last file" : "This is the first file");
    }
    Opener.switchFile(call.session(), number);
  }

  static void openOther(Call call) {
    String name = call.argument();
    if (call.session().launch().diff() != null) {
      throw new UserException("jless diff opens no other files; :diff FILE compares with one");
    }
    try {
      Opener.addFile(
          call.session(), Input.file(name, ConfigFiles.expand(name), Input.Options.DEFAULT));
    } catch (InputException e) {
      throw new InputException(name + ": " + e.getMessage());
    }
  }

  private static void edit(Call call) {
    if (!call.argument().isEmpty()) {
      openOther(call);
    } else if (call.pane().hasFocus()) {
      editFocus(call);
    }
  }

  private static void editFocus(Call call) {
    Session session = call.session();
    long focus = call.view().focus();
    Content content = call.pane().content();
    if (content.spool() == null) {
      Input input = fileOf(call);
      long offset = call.document().row(focus).sourceOffset();
      call.inBackground(
          "Finding the line",
          _ -> input.lineOf(content.scan().store(), offset),
          line -> edit(session, input, line));
      return;
    }
    Value top = Value.at(call.document(), call.document().ancestor(focus, 0));
    Origin origin = call.view().viewed().sources().recordOf(top).origin();
    Input part = requireNonNull(content.input()).parts().get(origin.file());
    if (part.regularFile() == null) {
      throw new UserException(part.name() + " is not a file on disk");
    }
    call.inBackground(
        "Finding the line",
        _ -> OriginalFile.lineOf(part, origin),
        line -> edit(session, part, line));
  }

  /**
   * Lends the terminal to the editor. Returns what to say of how that ended, which may be nothing.
   */
  static String runEditor(Session session, Input input, long line) {
    AtomicInteger status = new AtomicInteger();
    Path file = requireNonNull(input.regularFile());
    if (!FileNames.isUtf8(file)) {
      throw new UserException("The file's name is not UTF-8, so it cannot be given to an editor");
    }
    session.terminal().lend(() -> status.set(runEditor(session.config(), file, line)));
    session.terminal().reset();
    return status.get() == 0 ? "" : "The editor exited with " + status;
  }

  private static void edit(Session session, Input input, long line) {
    String notice = runEditor(session, input, line);
    Pane pane = session.panes().file();
    if (pane.content().isRereadable()) {
      Opener.reload(session, requireNonNull(pane.input()), notice);
    } else if (!notice.isEmpty()) {
      session.complain(notice);
    }
  }

  private static int runEditor(Config config, Path file, long line) {
    String chosen = config.variable(config.variable("VISUAL").isBlank() ? "EDITOR" : "VISUAL");
    String editor = chosen.isBlank() ? "vi" : chosen;
    String program = Statement.of(editor).word();
    List<String> flags = COLON_EDITORS.get(program.substring(program.lastIndexOf('/') + 1));
    // The absolute name cannot be taken for a flag.
    String name = file.toAbsolutePath().toString();
    Stream<String> arguments =
        flags == null
            ? Stream.of("+" + line, name)
            : Stream.concat(flags.stream(), Stream.of(name + ":" + line));
    try {
      ProcessBuilder builder = Programs.shell(editor, arguments.toArray(String[]::new));
      return Programs.await(Programs.onTerminal(builder).start());
    } catch (IOException e) {
      throw new InputException("Cannot run " + editor + ": " + InputException.describe(e));
    }
  }
}
