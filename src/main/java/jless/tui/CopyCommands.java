package jless.tui;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import jless.base.ByteCounter;
import jless.base.UserException;
import jless.config.Setting;
import jless.document.Document;
import jless.document.PageTable;
import jless.format.Numbers;
import jless.format.Out;
import jless.format.Role;
import jless.terminal.Clipboard;
import jless.view.Mode;

/** The commands that copy an {@link Excerpt} to the clipboard, or print it on the main screen. */
final class CopyCommands {
  private static final int PRINT_LIMIT = 8_000_000;

  /** A value that spans this much input is refused without being measured exactly. */
  private static final long SURELY_TOO_LARGE = 200_000_000;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Copied(byte[] text, Clipboard.Delivery outcome) {}

  private CopyCommands() {}

  static List<Command> all() {
    List<Command> copying = new ArrayList<>();
    List<Command> printing = new ArrayList<>();
    for (Excerpt excerpt : Excerpt.values()) {
      String name = excerpt.name().toLowerCase(Locale.ROOT);
      copying.add(
          Command.onFocus(
              "copy-" + name, "Copy the " + excerpt.description, c -> copy(c, excerpt)));
      printing.add(
          Command.onFocus(
              "print-" + name, "Print the " + excerpt.description, c -> print(c, excerpt)));
    }
    copying.addAll(printing);
    return copying;
  }

  /** The work of making the excerpt's text, or of refusing it with its size. */
  private static Function<Document, byte[]> textOf(
      Call call, Excerpt excerpt, boolean guarded, int limit, String purpose) {
    long row = call.value();
    boolean bareKeys = call.view().mode() != Mode.LINE;
    return document -> {
      long span = excerpt.isValue() ? span(document, row) : 0;
      if (span > SURELY_TOO_LARGE) {
        throw tooLarge("about " + Numbers.bytes(span), purpose, limit);
      }
      ByteCounter text = new ByteCounter(limit);
      Out out = new Out(text, guarded, false);
      excerpt.write(document, row, bareKeys, out);
      out.flush();
      byte[] bytes = text.bytes();
      if (bytes == null) {
        throw tooLarge(Numbers.bytes(text.count()), purpose, limit);
      }
      return bytes;
    };
  }

  private static long span(Document document, long row) {
    long last =
        document.kind(row).isOpener()
            ? Math.min(document.awaitChildrenEnd(row), document.rows() - 1)
            : row;
    PageTable table = document.table();
    return table.offset(table.pageOfRow(last) + (last == row ? 1 : 0))
        - table.offset(table.pageOfRow(row) + (last == row ? 0 : 1));
  }

  private static UserException tooLarge(String size, String purpose, int limit) {
    return new UserException(
        "It is "
            + size
            + ", too large "
            + purpose
            + " ("
            + Numbers.bytes(limit)
            + "); use :write FILE");
  }

  private static void copy(Call call, Excerpt excerpt) {
    Session session = call.session();
    Clipboard clipboard =
        new Clipboard(
            session.config.settings().text(Setting.CLIPBOARD), session.config.environment());
    // Unescaping must not turn an escape into a control character that a paste would act on.
    Function<Document, byte[]> text =
        textOf(
            call,
            excerpt,
            excerpt == Excerpt.STRING || excerpt == Excerpt.POINTER,
            clipboard.limit(),
            "to copy");
    session.inBackground(
        "Copying",
        call.pane().index,
        false,
        text.andThen(bytes -> new Copied(bytes, clipboard.copy(bytes))),
        copied -> report(session, excerpt, copied));
  }

  private static void report(Session session, Excerpt excerpt, Copied copied) {
    String program = copied.outcome().program();
    String failures =
        copied.outcome().failures().stream()
            .map(failure -> failure + "; ")
            .collect(Collectors.joining());
    String done;
    if (program != null) {
      done = "Copied " + excerpt.noun + " to clipboard (" + program + ")";
    } else if (copied.text().length <= Clipboard.OSC_52_LIMIT) {
      session.terminal.offerToClipboard(copied.text());
      done = "Sent " + excerpt.noun + " to the terminal's clipboard (OSC 52)";
    } else {
      done =
          String.valueOf(
              tooLarge(Numbers.bytes(copied.text().length), "for OSC 52", Clipboard.OSC_52_LIMIT)
                  .getMessage());
    }
    session.message =
        new Session.Message(failures + done, failures.isEmpty() ? Role.TEXT : Role.PROBLEM);
  }

  private static void print(Call call, Excerpt excerpt) {
    Session session = call.session();
    session.inBackground(
        "Printing",
        call.pane().index,
        true,
        textOf(call, excerpt, true, PRINT_LIMIT, "to print"),
        text -> {
          boolean endsLine = text.length > 0 && text[text.length - 1] == '\n';
          session.terminal.showText(text);
          session.terminal.showText(
              ((endsLine ? "" : "\n") + "\nPress any key to continue.").getBytes(UTF_8));
          session.printing = true;
          session.keyTaker =
              _ -> {
                session.terminal.showText("\n".getBytes(UTF_8));
                session.terminal.hideText();
                session.printing = false;
              };
        });
  }
}
