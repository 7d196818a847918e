package jless.cli.commands;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import jless.base.Notices;
import jless.json.PathStack;
import jless.json.PathWalker;
import jless.json.Sieve;
import jless.json.Value;
import jless.output.search.ValueSearch;
import jless.query.Sink;
import jless.records.InputRecord;
import jless.records.RecordRule;
import org.jspecify.annotations.Nullable;

/** Searches each record, and hands what it finds to a {@link SearchOutput}. */
final class SearchSink implements Sink {
  private final PathScope scope;
  private final SearchOutput output;
  private final Notices notices;
  private final ValueSearch search;
  private final PathStack paths = new PathStack();
  private PathWalker toScope;
  private boolean topLevel;
  private boolean stopped;
  private @Nullable InputRecord current;
  private @Nullable InputRecord pathsRoot;

  SearchSink(ValueSearch.Terms terms, PathScope scope, SearchOutput output, Notices notices) {
    this.scope = scope;
    this.output = output;
    this.notices = notices;
    this.search = new ValueSearch(terms, output.subject(), this::take);
    this.toScope = search.walker(scope.steps());
  }

  @Override
  public boolean has(Trait trait) {
    return trait == Trait.NEEDS_INDEXES
        && (output.namesRecords() || scope.needsNumbers() || search.needsIndexes());
  }

  @Override
  public RecordRule.Choice scope(Value first, Supplier<RecordRule.Choice> rule) {
    RecordRule.Choice found = scope.scope(first);
    toScope = search.walker(scope.steps());
    topLevel = true;
    search.setTopLevel(true);
    return found;
  }

  @Override
  public boolean mayWant(Value value) {
    return search.mayFindIn(value);
  }

  @Override
  public @Nullable Supplier<Sieve> sieves() {
    return search.sieves();
  }

  @Override
  public boolean add(InputRecord record) {
    current = record;
    stopped = !output.wantsMore() || (scope.startsAt(record) && !search.run(record, toScope));
    return !stopped;
  }

  private boolean take(Value value) {
    InputRecord record = requireNonNull(current);
    output.add(record, value, () -> pathOf(record, value));
    return output.wantsMore();
  }

  @SuppressWarnings("ReferenceEquality")
  private String pathOf(InputRecord record, Value value) {
    if (record != pathsRoot) {
      pathsRoot = record;
      paths.startAt(record.value(), record.path());
    }
    String path = paths.pathOf(value);
    if (!output.namesRecords()) {
      return path;
    }
    long index = topLevel ? record.index() : record.number();
    return "input[" + index + "]" + path.replaceFirst("^\\.(?=$|\\[)", "");
  }

  @Override
  public void finish() {
    output.finish();
    if (!stopped) {
      search.report(notices);
    }
  }
}
