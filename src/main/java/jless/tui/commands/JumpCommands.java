package jless.tui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import jless.base.UserException;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.RowComment;
import jless.json.Value;
import jless.scan.page.Fault;
import jless.scan.page.Kind;
import jless.tui.InputMode;
import jless.tui.Session;
import jless.tui.pane.JqResult;
import jless.tui.pane.Pane;
import jless.view.Motions;

/** The commands that go to a named place, and back. */
final class JumpCommands {

  private JumpCommands() {}

  static void addTo(CommandTable table) {
    table.heading("Jumping");
    table.onFocus(
        "goto PATH",
        "To a path; Tab completes its keys",
        c -> goTo(c.session(), JsonPath.parse(c.required("a path"))));
    table.onFocus("jump-back", "Back to where the Nth last jump started", c -> walk(c, c.times()));
    table.onFocus("jump-forward", "Forward again", c -> walk(c, -c.times()));
    table.onFocus(
        "set-mark",
        "Mark the focus with the next letter",
        c -> withLetter(c, key -> setMark(c, key)));
    table.onFocus(
        "go-to-mark",
        "To the mark of the next letter; with ' to before the last jump",
        JumpCommands::askForMark);
    table.onFocus(
        "follow-ref",
        "To what a $ref, a YAML alias or a merged key refers to; from a jq result, to the value in the input",
        JumpCommands::followRef);
    table.onFocus("error", "To the first place that is not JSON", JumpCommands::toFault);
  }

  private static void goTo(Session session, JsonPath path) {
    long near = Math.max(0, session.pane().view().focus());
    boolean mayMeanRecord =
        !path.fromInput()
            && path.toString().matches("\\.?\\[\\d.*")
            && session.pane().view().document().hasManyRoots();
    find(
        session,
        document -> DocumentPaths.resolve(document, path, near),
        "No such path: " + path + (mayMeanRecord ? "; input[N] is the Nth record" : ""));
  }

  private static void find(Session session, Function<Document, Long> where, String otherwise) {
    Pane pane = session.pane();
    session.inBackground(
        "Finding the path",
        true,
        where,
        row -> {
          if (row == Document.NONE) {
            session.complain(otherwise);
          } else if (pane.hasFocus()) {
            session.jumpTo(row);
          }
        });
  }

  private static void walk(Call call, long steps) {
    long row = call.pane().places().jumps().walk(call.view().focus(), steps);
    if (row != Document.NONE) {
      call.move(view -> Motions.toRow(view, row, true));
    }
  }

  private static void withLetter(Call call, Consumer<String> action) {
    call.session().enter(new InputMode.AwaitingKey(key -> ifLetter(key, action)));
  }

  private static void ifLetter(String key, Consumer<String> action) {
    if (key.length() == 1 && Character.isLetter(key.charAt(0))) {
      action.accept(key);
    } else if (!key.equals("<Esc>")) {
      throw new UserException("A mark is a letter");
    }
  }

  private static void setMark(Call call, String letter) {
    call.pane()
        .places()
        .marks()
        .put(letter, DocumentPaths.of(call.document(), call.view().focus()));
    call.session().inform("Set mark " + letter);
  }

  private static void askForMark(Call call) {
    call.session()
        .enter(
            new InputMode.AwaitingKey(
                key -> {
                  long last = call.pane().places().jumps().last();
                  if (!key.equals("'") && !key.equals("`")) {
                    ifLetter(key, letter -> toMark(call, letter));
                  } else if (last != Document.NONE) {
                    call.session().jumpTo(last);
                  }
                }));
  }

  private static void toMark(Call call, String letter) {
    JsonPath path = call.pane().places().marks().get(letter);
    if (path == null) {
      throw new UserException("Mark " + letter + " is not set");
    }
    String otherwise = "The value at mark " + letter + " is gone";
    find(
        call.session(),
        document -> DocumentPaths.find(document, Document.NONE, path.steps()),
        otherwise);
  }

  private static void followRef(Call call) {
    JqResult result = call.pane().producer().result();
    if (result != null) {
      JqCommands.goToOrigin(call, result);
      return;
    }
    long row = call.value();
    long definition = RowComment.definitionOf(call.document(), row);
    if (definition != Document.NONE) {
      call.session().jumpTo(definition);
      return;
    }
    call.inBackground(
        "Finding the reference",
        document -> reference(Value.at(document, row)),
        path -> goTo(call.session(), path));
  }

  /** The path that a string, or an object's $ref member, refers to. */
  private static JsonPath reference(Value focused) {
    Value value = Objects.requireNonNullElse(focused.member("$ref".getBytes(UTF_8)), focused);
    if (value.kind() != Kind.STRING) {
      throw new UserException("There is no $ref or YAML alias here");
    }
    String reference = value.text();
    if (!reference.equals("#") && !reference.startsWith("#/")) {
      throw new UserException("Only a $ref within this document, such as #/a/b, can be followed");
    }
    // A percent sign that starts no escape stands for itself.
    return JsonPath.parse(
        URLDecoder.decode(
            reference.substring(1).replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"),
            UTF_8));
  }

  private static void toFault(Call call) {
    Fault fault = call.document().table().diagnostics().worst();
    if (fault == null) {
      call.document().awaitMore();
      call.session().inform("The input has no error");
      return;
    }
    String problem = call.pane().index().faultMessage();
    if (problem == null) {
      throw new NotIndexedYet(); // Its line is still being counted.
    }
    call.session().jumpTo(fault.row());
    call.session().complain(call.pane().name() + ": " + problem);
  }
}
