package jless.tui.commands;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jless.base.InputException;
import jless.base.UserException;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.json.JsonPath;
import jless.json.Step;
import jless.json.Value;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.records.RecordRule;
import jless.records.Records;
import jless.records.Sources;
import jless.scan.page.Kind;

/**
 * Completes the path at the end of a line, from a sample of the data. It goes through wildcards.
 */
final class FieldCompletions {
  private static final int SAMPLE = 500;
  private static final int MOST = 2000;
  private static final int DEEPEST = 4;
  private static final long PATIENCE_NANOS = 150_000_000;

  private final Call call;
  private final String head;
  private final String typed;
  private final boolean onlyLists;

  /**
   * The part of what is typed up to its last bracket. The names that may follow it are collected.
   */
  private final String parent;

  private final Set<String> paths = new LinkedHashSet<>();
  private int sampled;

  private FieldCompletions(Call call, String line, boolean onlyLists) {
    this.call = call;
    this.typed = line.replaceFirst("^.*[\\s,(!&|]", "").replaceFirst("^-", "");
    this.head = line.substring(0, line.length() - typed.length());
    this.parent = typed.substring(0, typed.lastIndexOf(']') + 1);
    this.onlyLists = onlyLists;
  }

  /** For a path that starts at each record. */
  static List<String> inRecords(Call call, String line) {
    FieldCompletions completions = new FieldCompletions(call, line, false);
    completions.collect(call.diff() == null ? call::records : completions::recordsOfDiff);
    return completions.lines(true);
  }

  /** For a path that starts there, or else at the top. */
  static List<String> anywhere(Call call, String line) {
    List<String> lines = inRecords(call, line);
    FieldCompletions completions = new FieldCompletions(call, line, false);
    if (lines.isEmpty()) {
      completions.collect(() -> Records.TOP_LEVEL);
    }
    return lines.isEmpty() ? completions.lines(false) : lines;
  }

  /** For a path from the top to the elements of a list or a map. */
  static List<String> ofLists(Call call, String line) {
    FieldCompletions completions = new FieldCompletions(call, line, true);
    completions.collect(() -> Records.TOP_LEVEL);
    return completions.lines(false);
  }

  /** A diff's pane has no records of its own, so the rule is applied to its tree. */
  private Records recordsOfDiff() {
    Value first = RecordRule.firstValue(Value.at(call.document(), Document.NONE));
    return first == null || call.pane().askedQuery().choosesRecords()
        ? Records.TOP_LEVEL
        : RecordRule.find(null, first, call.view().viewed().sources()).records();
  }

  private void collect(Supplier<Records> starts) {
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    Document document =
        Document.inBackground(call.pane().index(), () -> System.nanoTime() - deadline > 0);
    Sources sources = call.view().viewed().sources();
    try {
      FieldReader reader = (parent.isEmpty() ? Field.WHOLE : Field.named(parent)).reader();
      starts
          .get()
          .forEach(
              document,
              0,
              value -> {
                InputRecord record = sources.recordOf(value.copy());
                return reader.forEach(record, this::addInside)
                    && (!parent.isEmpty()
                        || !value.endsWithin(Value.LONGEST_RECORD)
                        || reader.forEachInside(record, this::addInside));
              });
    } catch (CancellationException | NotIndexedYet | InputException | UserException _) {
      // Offer what was found so far.
    }
  }

  private boolean addInside(Value value) {
    add(value.copy(), "", 0);
    return ++sampled < SAMPLE;
  }

  private void add(Value value, String path, int depth) {
    boolean isList = value.kind() == Kind.ARRAY || (onlyLists && RecordRule.isMap(value.copy()));
    if (isList) {
      paths.add(path + "[]");
    }
    if (isList || value.kind() != Kind.OBJECT || depth == DEEPEST) {
      if (!onlyLists && depth > 0) {
        paths.add(path);
      }
      return;
    }
    for (Value member = value.firstChild();
        member != null && paths.size() < MOST;
        member = member.next()) {
      add(member, path + JsonPath.write(Step.to(member), JsonPath.Notation.JQ), depth + 1);
    }
  }

  private List<String> lines(boolean withProperties) {
    // A list of columns may have bare names. Anywhere else a field is a path.
    boolean bare = !typed.startsWith(".") && (!typed.isEmpty() || head.startsWith("col"));
    List<String> words = new ArrayList<>();
    for (String path : paths) {
      String dotted = path.startsWith(".") ? path : "." + path;
      String first = bare && Character.isLetter(dotted.charAt(1)) ? dotted.substring(1) : dotted;
      words.add(parent.isEmpty() ? first : parent + path);
    }
    if (head.startsWith("col") || head.startsWith("so")) {
      words.removeIf(word -> word.endsWith("[]"));
    }
    List<String> found = words.stream().filter(word -> word.startsWith(typed)).toList();
    if (found.isEmpty() && withProperties) {
      found =
          Stream.of(Field.Property.values())
              .map(property -> Field.of(property).toString())
              .filter(word -> word.startsWith(typed))
              .toList();
    }
    return found.stream().map(word -> head + word).toList();
  }
}
