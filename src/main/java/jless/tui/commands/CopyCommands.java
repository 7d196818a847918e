package jless.tui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import jless.base.ByteCounter;
import jless.base.UserException;
import jless.config.Config;
import jless.config.Setting;
import jless.document.Document;
import jless.format.Numbers;
import jless.format.Out;
import jless.format.Role;
import jless.json.JsonPath;
import jless.json.Value;
import jless.output.diff.Marks;
import jless.terminal.Clipboard;
import jless.tui.InputMode;
import jless.tui.Session;
import jless.tui.pane.ActiveSearch;
import jless.view.Mode;

/** The commands that copy an {@link Excerpt} to the clipboard, or print it on the main screen. */
final class CopyCommands {
  private static final int PRINT_LIMIT = 8_000_000;
  private static final String MATCH = "present match, or what the pattern's groups captured in it";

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
    table.add(
        "copy-all", "Copy all the records that pass, or the whole document", CopyCommands::copyAll);
    table.add("copy-match", "Copy the " + MATCH, c -> copy(c, "match", _ -> matchOf(c)));
    for (Excerpt part : Excerpt.values()) {
      table.onFocus("print-" + part.label(), "Print the " + part.description, c -> print(c, part));
    }
    table.add("print-match", "Print the " + MATCH, c -> print(c, matchOf(c)));
  }

  /** The work of making the excerpt's text, or of refusing it with its size. */
  private static Function<Document, byte[]> textOf(
      Call call, Excerpt excerpt, boolean guarded, int limit, String purpose) {
    long row = call.value();
    JsonPath path = call.pane().base().pathOf(call.document(), row);
    boolean bareKeys = call.view().mode() != Mode.LINE;
    Marks marks = call.view().marks();
    return document -> {
      long span = excerpt.isValue() ? span(document, row) : 0;
      if (span > SURELY_TOO_LARGE) {
        throw new UserException(tooLarge("about " + Numbers.bytes(span), purpose, limit));
      }
      if (marks != null && excerpt.isValue() && marks.at(row).type().isOpener()) {
        Document value = DiffCommands.newValueAt(document, row, marks);
        return collect(
            guarded, limit, purpose, out -> excerpt.write(value, 0, path, bareKeys, out));
      }
      return collect(
          guarded, limit, purpose, out -> excerpt.write(document, row, path, bareKeys, out));
    };
  }

  private static byte[] collect(boolean guarded, int limit, String purpose, Consumer<Out> writer) {
    ByteCounter text = new ByteCounter(limit);
    Out out = new Out(text, guarded, false);
    writer.accept(out);
    out.flush();
    byte[] bytes = text.bytes();
    if (bytes == null) {
      throw new UserException(tooLarge(Numbers.bytes(text.count()), purpose, limit));
    }
    return bytes;
  }

  /** The work of making the text of the match that the search is at. It is never long. */
  private static Function<Document, byte[]> matchOf(Call call) {
    ActiveSearch search = call.pane().search();
    Supplier<String> text = search == null ? null : search.captured();
    if (text == null) {
      throw new UserException("The focus is not at a match; / searches, and n goes to the next");
    }
    return _ -> new Out(null, true, false).text(text.get()).toString().getBytes(UTF_8);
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
    // A paste would act on a control character, which text that is not JSON may hold unescaped.
    boolean isText =
        call.document().kind(call.value()).isText()
            || (excerpt == Excerpt.KEY && call.focused().hasPrefix());
    boolean guarded =
        isText
            || excerpt == Excerpt.YAML
            || excerpt == Excerpt.STRING
            || excerpt == Excerpt.POINTER;
    copy(call, excerpt.noun, limit -> textOf(call, excerpt, guarded, limit, "to copy"));
  }

  private static void copyAll(Call call) {
    Export export = Export.all(call, null);
    copyAll(call, "everything", (document, out) -> export.write(document, null, out));
  }

  /** Copies what a writer makes of a document, with any control characters escaped. */
  static void copyAll(Call call, String noun, BiConsumer<Document, Out> writer) {
    copy(
        call,
        noun,
        limit -> document -> collect(true, limit, "to copy", out -> writer.accept(document, out)));
  }

  /** {@code text} gives the work of making the text, given the most bytes that can be copied. */
  static void copy(Call call, String noun, IntFunction<Function<Document, byte[]>> text) {
    Config config = call.session().config();
    Clipboard clipboard =
        new Clipboard(config.settings().text(Setting.CLIPBOARD), config.environment());
    Function<Document, Copied> work =
        text.apply(clipboard.limit()).andThen(bytes -> new Copied(bytes, clipboard.copy(bytes)));
    call.session().inBackground("Copying", false, work, done -> report(call.session(), noun, done));
  }

  private static void report(Session session, String noun, Copied copied) {
    String program = copied.delivery().program();
    List<String> parts = new ArrayList<>(copied.delivery().failures());
    if (program != null) {
      parts.add("Copied " + noun + " to clipboard (" + program + ")");
    } else if (copied.text().length <= Clipboard.OSC_52_LIMIT) {
      session.terminal().offerToClipboard(copied.text());
      parts.add("Sent " + noun + " to the terminal's clipboard (OSC 52)");
    } else {
      parts.add(
          tooLarge(Numbers.bytes(copied.text().length), "for OSC 52", Clipboard.OSC_52_LIMIT));
    }
    session.say(String.join("; ", parts), parts.size() == 1 ? Role.TEXT : Role.PROBLEM);
  }

  private static void print(Call call, Excerpt excerpt) {
    print(call, textOf(call, excerpt, true, PRINT_LIMIT, "to print"));
  }

  static void print(Call call, Function<Document, byte[]> work) {
    call.inBackground("Printing", work, text -> show(call.session(), text));
  }

  private static void show(Session session, byte[] text) {
    String gap = text.length > 0 && text[text.length - 1] == '\n' ? "\n" : "\n\n";
    session.terminal().showText(text);
    session.terminal().showText((gap + "Press any key to continue.").getBytes(UTF_8));
    session.enter(new InputMode.ShowingText());
  }
}
