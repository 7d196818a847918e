package jless.query.driver;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.ObjIntConsumer;
import jless.base.Cores;
import jless.base.InputException;
import jless.document.Index;
import jless.format.Numbers;
import jless.json.Redaction;
import jless.json.ValueStream;
import jless.query.Sink;
import jless.records.redaction.Secrets;
import jless.scan.Scan;
import jless.scan.page.Fault;
import jless.scan.page.Quirk;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.LineRewriting;
import jless.source.Store;
import jless.source.convert.Logfmt;
import org.jspecify.annotations.Nullable;

/**
 * The loop over inputs that every command shares. It opens them with their secrets hidden, and says
 * in the same words for all what was wrong with them.
 */
public final class InputLoop {
  /** What a command does with text lines, which decides what is said of them. */
  public enum TextUse {
    /** It leaves them out, so they are counted. */
    SKIPPED,
    /** It shows them. */
    SHOWN,
    /** It shows them, but expects none, so the first is reported as soon as it is reached. */
    UNEXPECTED,
    /** It reads a log, in which neither text nor an empty input is worth a word. */
    EXPECTED
  }

  private final Dialect dialect;
  private final @Nullable Redaction redaction;
  private final TextUse textUse;
  private final Console console;
  final Cores cores = new Cores();
  private final Set<Trouble> troubles = EnumSet.noneOf(Trouble.class);

  public InputLoop(Dialect dialect, List<String> secrets, TextUse textUse, Console console) {
    this.dialect = dialect;
    this.redaction = secrets.isEmpty() ? null : new Secrets(secrets);
    this.textUse = textUse;
    this.console = console;
  }

  /** The rules by which it hides secrets; null if there are none. */
  public @Nullable Redaction redaction() {
    return redaction;
  }

  /** All that has been wrong with any input so far. */
  public Set<Trouble> troubles() {
    return troubles;
  }

  /** Opens an input for a command that reads its top-level values itself; null if that failed. */
  public @Nullable OpenInput tryOpen(Input input) {
    try {
      Input whole =
          redaction == null || input.isYaml()
              ? input
              : input.rewritten(LineRewriting.JOIN_SPLIT_LINES);
      return open(whole, openStore(whole, true), console::flush);
    } catch (InputException e) {
      fail(input, e);
      return null;
    }
  }

  /** Passes on the text of an input as {@link Store#drain} does, with nothing hidden. */
  public void readText(Input input, ObjIntConsumer<byte[]> reader) {
    try (Store store = openStore(input, false)) {
      store.drain(reader);
    } catch (InputException e) {
      fail(input, e);
    }
  }

  /** Unless {@code yamlAsJson}, YAML comes as the text that it is. */
  Store openStore(Input input, boolean yamlAsJson) {
    listenTo(input);
    return input.openForOnePass(yamlAsJson);
  }

  private void listenTo(Input input) {
    input.onNotice(notice -> console.tell(input.name() + ": " + notice));
  }

  OpenInput open(Input input, Store store, Runnable onPause) {
    return open(
        input, store, ScanSizes.DEFAULT, onPause, offset -> console.progress(store, offset));
  }

  OpenInput open(
      Input input, Store store, ScanSizes sizes, Runnable onPause, LongConsumer onProgress) {
    ValueStream.Observer observer =
        new ValueStream.Observer() {
          @Override
          public void paused() {
            onPause.run();
          }

          @Override
          public void reached(long offset) {
            onProgress.accept(offset);
          }

          @Override
          public void firstFault(String description) {
            if (textUse == TextUse.UNEXPECTED) {
              say(input, description);
            } else if (textUse != TextUse.SKIPPED && description.endsWith(Logfmt.HINT)) {
              console.tell(input.name() + ": " + Logfmt.HINT);
            }
          }
        };
    Scan scan = new Scan(store, dialect, sizes, Scan.Mode.ADAPTIVE, cores);
    return OpenInput.streamed(input, store, read(scan, observer));
  }

  ValueStream read(Scan scan, ValueStream.Observer observer) {
    return new ValueStream(scan, observer, redaction);
  }

  Dialect dialect() {
    return dialect;
  }

  /** A document ends where a pipe has paused, so this reads all of the input first. */
  OpenInput openIndexed(Input input) {
    listenTo(input);
    return OpenInput.indexed(input, Index.complete(new Scan(input.open(), dialect)));
  }

  /** Reports that an input could not be opened, or read on. */
  public void fail(Input input, InputException failure) {
    console.say(input.name() + ": " + failure.getMessage());
    troubles.add(Trouble.UNREADABLE);
  }

  /** Says what was wrong with an input as far as it was read, and closes it. */
  public void finish(OpenInput open, Sink.Progress progress) {
    try (open) {
      report(open, progress);
    }
  }

  /** Says what is wrong with an input that has been indexed to its end, and leaves it open. */
  public void report(Input input, Index index) {
    report(OpenInput.indexed(input, index), Sink.Progress.READ);
  }

  private void report(OpenInput open, Sink.Progress progress) {
    Input input = open.input();
    OpenInput.Findings found = open.findings();
    List<String> messages = new ArrayList<>();
    Trouble trouble = describe(found, progress, messages);
    if (trouble != null && (progress == Sink.Progress.READ || trouble == Trouble.HAS_TEXT)) {
      troubles.add(trouble);
    }
    // The scan reports only the first damage, but each YAML document is broken for its own
    // reason.
    if (found.damage() != null) {
      input.yamlErrors().stream().skip(1).forEach(messages::add);
    }
    if (input.isGuessedYaml()) {
      messages.add("read as YAML, by its first lines; --json reads it as text");
    }
    if (found.diagnostics().quirks() != 0 && !open.store().isConverted()) {
      messages.add(Quirk.describe(found.diagnostics().quirks()));
    }
    messages.forEach(message -> say(input, located(input, message)));
  }

  private void say(Input input, String message) {
    console.say(input.name() + ": " + (redaction == null ? message : Fault.withoutQuote(message)));
  }

  /** Lines are counted from where reading began, which need not be the start of the file. */
  private static String located(Input input, String message) {
    long start = input.skippedBytes();
    return start == 0 || !message.contains("line ")
        ? message
        : message + " (counting lines from byte " + Numbers.grouped(start) + ")";
  }

  /** Adds a message for the worst of the findings, and returns what kind of trouble that is. */
  private @Nullable Trouble describe(
      OpenInput.Findings found, Sink.Progress progress, List<String> messages) {
    String firstFault = found.firstFault();
    if (found.failure() != null) {
      if (textUse == TextUse.SKIPPED && firstFault != null && found.diagnostics().textLines() > 0) {
        messages.add(skippedText(found, progress));
      }
      messages.add(found.failure());

      return Trouble.UNREADABLE;
    }
    if (found.isEmpty() && firstFault == null) {
      if (textUse != TextUse.EXPECTED) {
        messages.add("the input is empty");
      }
      return Trouble.EMPTY;
    }
    if (firstFault == null) {
      return null;
    }
    String problem = found.damage();
    if (dialect == Dialect.STRICT
        || (problem == null && !found.hasValues() && textUse != TextUse.EXPECTED)) {
      problem = firstFault;
    }
    if (problem != null) {
      if (textUse != TextUse.UNEXPECTED || !firstFault.startsWith(problem)) {
        messages.add(problem);
      }
      Fault damage = found.diagnostics().damage();
      boolean tooDeep = damage != null && damage.severity() == Fault.Severity.TOO_DEEP;
      return dialect == Dialect.STRICT || tooDeep ? Trouble.UNREADABLE : Trouble.DAMAGED;
    }
    if (textUse == TextUse.SKIPPED) {
      messages.add(skippedText(found, progress));
    }
    return Trouble.HAS_TEXT;
  }

  private static String skippedText(OpenInput.Findings found, Sink.Progress progress) {
    // After an early stop, the count would depend on how far the scan had run ahead.
    String lines =
        progress == Sink.Progress.DONE
            ? ""
            : " on " + Numbers.counted(found.diagnostics().textLines(), "line");
    return "skipped text" + lines + "; the first is at " + found.firstFault();
  }
}
