package jless.tui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import jless.base.ByteCounter;
import jless.base.UserException;
import jless.config.Config;
import jless.config.Setting;
import jless.document.Document;
import jless.format.Numbers;
import jless.format.Out;
import jless.format.Role;
import jless.json.Value;
import jless.terminal.Clipboard;
import jless.tui.InputMode;
import jless.tui.Session;
import jless.view.Mode;

/** The commands that copy an {@link Excerpt} to the clipboard, or print it on the main screen. */
final class CopyCommands {
  private static final int PRINT_LIMIT = 8_000_000;

  /** A value that spans this much input is refused without being measured exactly. */
  private static final long SURELY_TOO_LARGE = 200_000_000;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Copied(byte[] text, Clipboard.Delivery delivery) {}

  private CopyCommands() {}

  static void addTo(CommandTable table) {
    table.heading("Copying and printing");
    for (Excerpt part : Excerpt.values()) {
      table.onFocus("copy-" + part.label(), "Copy the " + part.description, c -> copy(c, part));
    }
    for (Excerpt part : Excerpt.values()) {
      table.onFocus("print-" + part.label(), "Print the " + part.description, c -> print(c, part));
    }
  }

  /** The work of making the excerpt's text, or of refusing it with its size. */
  private static Function<Document, byte[]> textOf(
      Call call, Excerpt excerpt, boolean guarded, int limit, String purpose) {
    long row = call.value();
    boolean bareKeys = call.view().mode() != Mode.LINE;
    return document -> {
      long span = excerpt.isValue() ? span(document, row) : 0;
      if (span > SURELY_TOO_LARGE) {
        throw new UserException(tooLarge("about " + Numbers.bytes(span), purpose, limit));
      }
      ByteCounter text = new ByteCounter(limit);
      Out out = new Out(text, guarded, false);
      excerpt.write(document, row, bareKeys, out);
      out.flush();
      byte[] bytes = text.bytes();
      if (bytes == null) {
        throw new UserException(tooLarge(Numbers.bytes(text.count()), purpose, limit));
      }
      return bytes;
    };
  }

  private static long span(Document document, long row) {
    Value value = Value.at(document, row);
    return value.isContainer()
        ? document.bytesBetween(row, document.awaitChildrenEnd(row) - 1)
        : value.token().length();
  }

  private static String tooLarge(String size, String purpose, int limit) {
    return "It is %s, too large %s (%s); use :write FILE"
        .formatted(size, purpose, Numbers.bytes(limit));
  }

  private static void copy(Call call, Excerpt excerpt) {
    Config config = call.session().config();
    Clipboard clipboard =
        new Clipboard(config.settings().text(Setting.CLIPBOARD), config.environment());
    // Unescaping must not turn an escape into a control character that a paste would act on.
    boolean guarded = excerpt == Excerpt.STRING || excerpt == Excerpt.POINTER;
    Function<Document, Copied> work =
        textOf(call, excerpt, guarded, clipboard.limit(), "to copy")
            .andThen(bytes -> new Copied(bytes, clipboard.copy(bytes)));
    call.session()
        .inBackground("Copying", false, work, done -> report(call.session(), excerpt, done));
  }

  private static void report(Session session, Excerpt excerpt, Copied copied) {
    String program = copied.delivery().program();
    List<String> parts = new ArrayList<>(copied.delivery().failures());
    if (program != null) {
      parts.add("Copied " + excerpt.noun + " to clipboard (" + program + ")");
    } else if (copied.text().length <= Clipboard.OSC_52_LIMIT) {
      session.terminal().offerToClipboard(copied.text());
      parts.add("Sent " + excerpt.noun + " to the terminal's clipboard (OSC 52)");
    } else {
      parts.add(
          tooLarge(Numbers.bytes(copied.text().length), "for OSC 52", Clipboard.OSC_52_LIMIT));
    }
    session.say(String.join("; ", parts), parts.size() == 1 ? Role.TEXT : Role.PROBLEM);
  }

  private static void print(Call call, Excerpt excerpt) {
    Function<Document, byte[]> work = textOf(call, excerpt, true, PRINT_LIMIT, "to print");
    call.inBackground("Printing", work, text -> show(call.session(), text));
  }

  private static void show(Session session, byte[] text) {
    String gap = text.length > 0 && text[text.length - 1] == '\n' ? "\n" : "\n\n";
    session.terminal().showText(text);
    session.terminal().showText((gap + "Press any key to continue.").getBytes(UTF_8));
    session.enter(new InputMode.ShowingText());
  }
}
