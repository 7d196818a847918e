package jless.diff;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import jless.base.Glob;
import jless.base.Notices;
import jless.json.JsonPath;
import jless.json.Spelling;
import jless.json.Step;
import jless.json.Text;
import jless.json.Value;
import jless.query.ContextLines;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.query.driver.OriginalFile;
import jless.query.driver.ResultSpool;
import jless.query.driver.StreamDriver;
import jless.records.InputRecord;
import jless.records.Origin;
import jless.records.redaction.Secrets;
import jless.source.Input;
import org.jspecify.annotations.Nullable;

/**
 * The records that a query chooses from one input, spooled, with the path that each has in the
 * input.
 */
final class ChosenRecords implements AutoCloseable {
  final ResultSpool spool;

  private final @Nullable JsonPath named;
  private final Input input;
  private final DiffRequest request;
  private final Spelling spelling = new Spelling();
  private final Notices notices;
  private final boolean redacts;

  /**
   * The query sees no secret, but the comparison must. So a record goes to the spool as the input
   * has it, if it comes straight from there and the rules will find its secrets again in it alone.
   */
  private final boolean restoresSecrets;

  /** Whether no secret's name can take in the keys that lead to a record. */
  private final boolean namesAreKeys;

  /** The path of the list that the record rule has chosen, if it has. */
  private volatile List<Step> guessed = List.of();

  /** Whether the query's path has led to lists, whose elements are the records. */
  private volatile boolean areInLists;

  /** Null unless the query names the records of two files. */
  private volatile @Nullable OriginalFile original;

  ChosenRecords(
      Input input, DiffRequest request, QuerySettings settings, Consumer<String> messages) {
    Query query = request.query();
    this.input = input;
    this.request = request;
    this.named = query.records();
    this.notices = settings.notices();
    this.redacts = !query.redact().isEmpty();
    this.restoresSecrets =
        query.jq() == null
            && query.columns().isEmpty()
            && query.sort() == null
            && query.tail() == Query.ALL;
    this.namesAreKeys =
        query.redact().stream()
            .noneMatch(name -> name.contains(".") || Glob.firstWildcard(name) < name.length());
    StreamDriver.Task task =
        new StreamDriver.Task(
            List.of(input),
            request.dialect(),
            query,
            ContextLines.NONE,
            settings.with(new Notices()));
    this.spool = new ResultSpool(task, messages, this::textOf);
  }

  private Text textOf(InputRecord record) {
    List<Step> path = record.path().steps();
    if (!path.isEmpty()) {
      guessed = path.subList(0, path.size() - 1);
    }
    Value value = record.value();
    if (named != null && value.depth() > named.steps().size()) {
      areInLists = true;
    }
    boolean standsAlone = namesAreKeys || value.depth() == 0;
    if (redacts
        && restoresSecrets
        && standsAlone
        && value.isContainer()
        && value.endsWithin(Value.LONGEST_RECORD)) {
      return Spelling.unredacted(value);
    }
    Text text = spelling.withPrefix(value);
    if (redacts && text.toString().contains(Secrets.REDACTED)) {
      notices.add(
          "hidden from diff",
          "some secrets are hidden before the records are compared, so a change in one is not seen");
    }
    return text;
  }

  /**
   * To be called when the spool is complete. A path that the query names may lead into many
   * parents, which the spool does not tell, so this indexes the file.
   */
  void findParents(BooleanSupplier isCancelled) {
    if (named == null || named.steps().isEmpty()) {
      return;
    }
    if (redacts && hasInnerWildcard()) {
      notices.add(
          "hidden from diff",
          "no record is chosen from inside a secret, so a change there is not seen");
    }
    if (spool.store().size() == 0) {
      return;
    }
    OriginalFile file =
        request.isRereadable() ? new OriginalFile(input, request.dialect(), isCancelled) : null;
    original = file;
    boolean mayHaveSeveral =
        hasInnerWildcard()
            || (areInLists && named.hasWildcard())
            || (file != null && file.hasManyRoots() && !named.fromInput());
    if (mayHaveSeveral && !(areKeyedByPath() && originAt(0).name() != null)) {
      notices.add(
          "several parents",
          "the records of several parents are compared together, so a move between those is not seen");
    }
  }

  private boolean areKeyedByPath() {
    return original != null && hasInnerWildcard();
  }

  private @Nullable JsonPath exactPathOf(Origin origin) {
    OriginalFile file = original;
    return file == null ? null : file.pathOf(origin);
  }

  /** Whether the query's path has a wildcard before its last step. */
  private boolean hasInnerWildcard() {
    List<Step> steps = named == null ? List.of() : named.steps();
    int wildcard = steps.indexOf(new Step.Each());
    return wildcard >= 0 && wildcard < steps.size() - 1;
  }

  /** The path of the list that the record rule has chosen; empty if it has chosen none. */
  List<Step> guessed() {
    return guessed;
  }

  /** The path that leads to the records. */
  List<Step> path() {
    return named == null ? guessed : named.steps();
  }

  Origin originAt(long offset) {
    return spool.origins().at(offset);
  }

  /**
   * The key of the record at an offset, if it is a member of an object. Among several parents, that
   * is its whole path.
   */
  @Nullable String keyAt(long offset) {
    Origin origin = originAt(offset);
    String name = origin.name();
    if (name == null) {
      return null;
    }
    if (areKeyedByPath()) {
      JsonPath path = exactPathOf(origin);
      return path == null ? name : path.toString();
    }
    return isAtNamedPath(new Step.Key(name)) ? null : name;
  }

  /**
   * The path in the input of the record at an offset, which has this index among the chosen ones.
   */
  List<Step> pathAt(long offset, long index) {
    Origin origin = originAt(offset);
    JsonPath exact = exactPathOf(origin);
    if (exact != null) {
      boolean needsRoot = exact.steps().size() == 1 || requireNonNull(original).hasManyRoots();
      return (needsRoot ? exact : exact.rest()).steps();
    }
    Step last =
        origin.name() != null
            ? new Step.Key(origin.name())
            : new Step.Index(origin.index() == Origin.UNKNOWN ? index : origin.index());
    List<Step> steps = new ArrayList<>(path());
    boolean fillsWildcard =
        !steps.isEmpty()
            && steps.getLast() instanceof Step.Each
            && (!areInLists || origin.name() != null);
    if (isAtNamedPath(last) || fillsWildcard) {
      steps.removeLast();
    }
    steps.add(last);
    return steps;
  }

  /** Whether the record with this last step is the very value that the query's path leads to. */
  private boolean isAtNamedPath(Step last) {
    return named != null && !named.steps().isEmpty() && named.steps().getLast().equals(last);
  }

  @Override
  public void close() {
    spool.close();
    OriginalFile file = original;
    if (file != null) {
      file.close();
    }
  }
}
