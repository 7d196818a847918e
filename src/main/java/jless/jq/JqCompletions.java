package jless.jq;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.base.InputException;
import jless.document.Document;
import jless.document.Index;
import jless.format.Characters;
import jless.jq.builtin.Builtins;
import jless.jq.builtin.Halt;
import jless.jq.eval.Expression;
import jless.jq.syntax.Parser;
import jless.jq.value.InputValues;
import jless.jq.value.JqObject;
import jless.jq.value.JqValue;
import jless.jq.value.Watchdog;
import jless.json.JsonString;
import jless.json.QueryException;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** Completes the end of a program: a key from the data that reaches that point, or a builtin. */
public final class JqCompletions {
  private static final int MOST_SAMPLES = 1000;
  private static final int MOST_KEYS = 5000;

  /** How long it looks for more keys once it has some, and how long for the first. */
  private static final long MILLIS_FOR_MORE = 30;

  private static final long MILLIS_FOR_ANY = 1000;

  /** A key that is being typed, bare or in quotes. */
  private static final Pattern KEY = Pattern.compile("(?<!\\.)\\.(\"[^\"\\\\]*|[A-Za-z_]\\w*|)$");

  private static final Pattern NAME = Pattern.compile("(?<![\\w$.@])@?[A-Za-z_]?\\w*$");

  private final Watchdog watchdog;
  private final Builtins builtins;
  private final Set<String> keys = new LinkedHashSet<>();
  private int samples;

  private JqCompletions(JqOptions options) {
    this.watchdog = new Watchdog(options.allowance());
    this.builtins =
        new Builtins(
            options.variables(),
            new ListenerSurroundings(options, JqListener.SILENT, () -> null),
            watchdog);
  }

  /** The texts that the start of a program could become. */
  public static List<String> of(String start, JqOptions options, Index index, JqSubject subject) {
    JqCompletions completions = new JqCompletions(options);
    Matcher key = KEY.matcher(start);
    if (key.find()) {
      String before = start.substring(0, key.start(1));
      String typed = key.group(1).replace("\"", "");
      completions.findKeys(before, typed, index, subject);
      boolean quoted = key.group(1).startsWith("\"");
      return completions.keys.stream().map(each -> before + spell(each, quoted)).toList();
    }
    Matcher name = NAME.matcher(start);
    return !name.find()
        ? List.of()
        : completions.builtins.signatures().stream()
            .filter(signature -> signature.startsWith(name.group()))
            .map(
                signature ->
                    signature.substring(0, signature.indexOf('/'))
                        + (signature.endsWith("/0") ? "" : "("))
            .distinct()
            .map(word -> start.substring(0, name.start()) + word)
            .toList();
  }

  private static String spell(String key, boolean quoted) {
    return !quoted && key.matches("[A-Za-z_]\\w*") ? key : Characters.safe(JsonString.quote(key));
  }

  private void findKeys(String before, String typed, Index index, JqSubject subject) {
    Expression probe = (_, in, _, _) -> sample(in, typed);
    try {
      Program program = new Program(Parser.parseUpToKey(before, builtins, probe));
      cancelAfter(MILLIS_FOR_ANY);
      Supplier<@Nullable Value> records =
          InputCursors.of(Document.inBackground(index, watchdog::isCancelled), subject);
      for (Value record = records.get(); record != null; record = records.get()) {
        watchdog.check();
        program.run(0, InputValues.of(record, watchdog), _ -> {}, (_, _) -> {});
      }
    } catch (QueryException
        | InputException
        | CancellationException
        | Halt
        | StackOverflowError
        | OutOfMemoryError _) {
      // The keys so far are all that there is to offer.
    }
  }

  private void sample(JqValue in, String typed) {
    boolean first = keys.isEmpty();
    (in instanceof JqObject object ? object : JqObject.EMPTY)
        .keys().stream().filter(key -> key.startsWith(typed)).limit(MOST_KEYS).forEach(keys::add);
    if (++samples >= MOST_SAMPLES || keys.size() >= MOST_KEYS) {
      watchdog.cancel();
    } else if (first && !keys.isEmpty()) {
      cancelAfter(MILLIS_FOR_MORE);
    }
  }

  private void cancelAfter(long millis) {
    CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(watchdog::cancel);
  }
}
