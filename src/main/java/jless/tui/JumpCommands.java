package jless.tui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static jless.tui.Command.onFocus;

import java.net.URLDecoder;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import jless.base.UserException;
import jless.document.Cursor;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.query.DocumentPaths;
import jless.query.JsonPath;
import jless.scan.page.Fault;
import jless.scan.page.Kind;
import jless.view.Motions;

/** The commands that go to a named place, and back. */
final class JumpCommands {
  static final List<Command> ALL =
      List.of(
          onFocus(
              "goto",
              "PATH",
              "To a path; Tab completes its keys",
              c -> goTo(c.session(), JsonPath.parse(c.required("a path")))),
          onFocus("jump-back", "Back to where the Nth last jump started", c -> walk(c, c.times())),
          onFocus("jump-forward", "Forward again", c -> walk(c, -c.times())),
          onFocus("set-mark", "Mark the focus with the next letter", JumpCommands::setMark),
          onFocus("go-to-mark", "To the mark of the next letter", JumpCommands::toMark),
          onFocus(
              "follow-ref", "To what a $ref points at in this document", JumpCommands::followRef),
          onFocus("error", "To the first place that is not JSON", JumpCommands::toFault));

  private JumpCommands() {}

  static void goTo(Session session, JsonPath path) {
    long near = Math.max(0, session.pane().view.focus());
    find(session, document -> DocumentPaths.resolve(document, path, near), "No such path: " + path);
  }

  private static void find(Session session, Function<Document, Long> where, String otherwise) {
    Pane pane = session.pane();
    session.inBackground(
        "Finding the path",
        pane.index,
        true,
        where,
        row -> {
          if (row == Document.NONE) {
            session.complain(otherwise);
          } else if (pane.hasFocus()) {
            pane.jumpTo(row);
          }
        });
  }

  private static void walk(Call call, long steps) {
    long row = call.pane().jumps.walk(call.view().focus(), steps);
    if (row != Document.NONE) {
      call.session().perform(() -> Motions.toRow(call.view(), row, true));
    }
  }

  private static void withLetter(Call call, Consumer<String> action) {
    call.session().keyTaker =
        key -> {
          if (key.length() == 1 && Character.isLetter(key.charAt(0))) {
            action.accept(key);
          } else if (!key.equals("<Esc>")) {
            call.session().complain("A mark is a letter");
          }
        };
  }

  private static void setMark(Call call) {
    JsonPath path = DocumentPaths.of(call.document(), call.view().focus());
    withLetter(
        call,
        letter -> {
          call.pane().marks.put(letter, path);
          call.session().inform("Set mark " + letter);
        });
  }

  private static void toMark(Call call) {
    withLetter(
        call,
        letter -> {
          JsonPath path = call.pane().marks.get(letter);
          if (path == null) {
            throw new UserException("Mark " + letter + " is not set");
          }
          find(
              call.session(),
              document -> DocumentPaths.follow(document, Document.NONE, path.steps()),
              "The value at mark " + letter + " is gone");
        });
  }

  private static void followRef(Call call) {
    Document document = call.document();
    long row = call.value();
    if (document.kind(row) == Kind.OBJECT) {
      long object = row;
      Cursor member = document.cursor(row + 1);
      while (member.hasValue()
          && member.page().equals(document.row(object).page())
          && !member.key().equals("$ref")) {
        member.skipValue();
      }
      row = member.hasValue() && member.key().equals("$ref") ? member.rowNumber() : row;
    }
    if (document.kind(row) != Kind.STRING) {
      throw new UserException("There is no $ref here");
    }
    String reference = document.cursor(row).text();
    if (!reference.equals("#") && !reference.startsWith("#/")) {
      throw new UserException("Only a $ref within this document, such as #/a/b, can be followed");
    }
    goTo(
        call.session(),
        JsonPath.parse(URLDecoder.decode(reference.substring(1).replace("+", "%2B"), UTF_8)));
  }

  private static void toFault(Call call) {
    Fault fault = call.document().table().diagnostics().worst();
    if (fault == null) {
      call.document().awaitMore();
      call.session().inform("The input has no error");
      return;
    }
    String problem = call.pane().index.faultMessage();
    if (problem == null) {
      throw new NotIndexedYet(); // Its line is still being counted.
    }
    call.pane().jumpTo(fault.row());
    call.session().complain(call.pane().name + ": " + problem);
  }
}
