package jless.cli.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.cli.flags.QueryFlags;
import jless.json.JsonPath;
import jless.json.Value;
import jless.output.search.ValueSearch;
import jless.predicate.Condition;
import jless.query.Filter;
import jless.query.Query;
import jless.query.Sink;
import jless.query.driver.StreamDriver;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.records.RecordRule;
import jless.records.Sources;
import jless.search.pattern.Regex;
import jless.search.pattern.RegexMatcher;
import org.jspecify.annotations.Nullable;

/** {@code jless search}, and its two short forms. */
public final class SearchCommand extends Subcommand {
  /** What it is called, which decides its defaults. */
  public enum Name {
    SEARCH("[TERM]", "Find values by text, key, type, path or predicate."),
    FIND("TERM", "search --all-types --emit assignment."),
    EXTRACT("PATH", "search --path PATH --emit value.");

    private final String operand;
    private final String summary;

    Name(String operand, String summary) {
      this.operand = operand;
      this.summary = summary;
    }
  }

  private static final Flag REGEX =
      Flag.of("-r --regex", "", "Take the term, key and value as regular expressions.");
  private static final Flag CASE = QueryFlags.CASE.withLetter("-S");
  private static final Flag KEYS_ONLY = Flag.of("--keys-only", "", "Look for the term in keys.");
  private static final Flag VALUES_ONLY =
      Flag.of("--values-only", "", "Look for the term in values; the default.");
  private static final Flag KEY = Flag.of("--key", "TERM", "Match members with this in their key.");
  private static final Flag VALUE =
      Flag.of("--value", "TERM", "Match members with this in their value.");
  private static final Flag ALL_TYPES =
      Flag.of("--all-types", "", "Look in numbers, booleans and null as well as strings.");
  private static final Flag TYPE =
      Flag.of(
          "-t --type",
          "string|number|boolean|null|object|array",
          "Match only values of this type.");
  private static final Flag PATH =
      Flag.of("-p --path", "PATH", "Look only at this path and below it.");
  private static final Flag WHERE =
      Flag.of("-e --where", "PREDICATE", "Match the objects, at any depth, for which this holds.");
  private static final Flag EXISTS =
      Flag.of("--exists", "PATH", "Only exit with 0 if the path is there, or 1.");
  private static final Flag MISSING =
      Flag.of("--missing", "PATH", "Only exit with 0 if the path is not there, or 1.");

  private final Name name;

  public SearchCommand(Name name) {
    super(name.name().toLowerCase(Locale.ROOT), name.operand + " [FILE...]", name.summary);
    this.name = name;
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(
        List.of(
            REGEX,
            CASE,
            KEYS_ONLY,
            VALUES_ONLY,
            KEY,
            VALUE,
            ALL_TYPES,
            TYPE,
            PATH,
            WHERE,
            EXISTS,
            MISSING),
        SearchOutput.FLAGS,
        Inputs.flags());
  }

  @Override
  public int run(Invocation invocation) {
    Arguments arguments = invocation.arguments;
    List<String> files = new ArrayList<>(arguments.operands());
    String probed =
        arguments.value(EXISTS) != null ? arguments.value(EXISTS) : arguments.value(MISSING);
    if (probed != null) {
      arguments.refuseBoth(EXISTS, MISSING);
      return probe(invocation, JsonPath.parse(probed), files);
    }
    String first = takesFirstOperand(invocation, files) ? files.removeFirst() : null;
    String path = name == Name.EXTRACT ? first : arguments.value(PATH);
    Query query = invocation.query();
    ValueSearch.Terms terms = terms(invocation, name == Name.EXTRACT ? null : first, query);
    String emit = name == Name.FIND ? "assignment" : name == Name.EXTRACT ? "value" : "path";
    SearchOutput output = new SearchOutput(invocation, emit);
    Query choice = withoutOwnPredicate(query);
    PathScope scope = new PathScope(path == null ? JsonPath.ROOT : JsonPath.parse(path), choice);
    StreamDriver.Summary run =
        invocation.run(
            choice, files, new SearchSink(terms, scope, output, invocation.config.notices()));
    return Exit.after(run, output.hasResults() ? Exit.OK : Exit.NO_MATCH);
  }

  /**
   * The search judges objects itself, and its predicate chooses no records. The query needs that
   * only where a later stage must have it applied first.
   */
  private static Query withoutOwnPredicate(Query query) {
    boolean hasLaterStage =
        query.tail() != Query.ALL
            || query.sort() != null
            || query.take() != Query.ALL
            || reshapes(query);
    Filter filter = query.filter();
    return query.withFilter(hasLaterStage ? filter.atAnyDepth() : filter.withWhere(List.of()));
  }

  private static boolean reshapes(Query query) {
    return query.jq() != null || !query.columns().isEmpty();
  }

  /**
   * Where flags already say what to look for, the first operand is a term only if it is no file.
   */
  private boolean takesFirstOperand(Invocation invocation, List<String> operands) {
    boolean needed =
        name != Name.SEARCH
            || Stream.of(KEY, VALUE, TYPE, PATH, WHERE).noneMatch(invocation.arguments::has);
    if (operands.isEmpty() && needed) {
      throw new UserException(
          name == Name.EXTRACT
              ? "a path is missing"
              : "say what to look for: a term, --where, --key, --value, --type or --path");
    }
    return needed
        || (!operands.isEmpty()
            && !Inputs.exists(invocation.host, operands.getFirst())
            && !operands.getFirst().matches("(?i).*\\.((nd)?json|jsonl|ya?ml|log|gz|zst)")
            && (operands.size() > 1 || !invocation.host.isTerminal().test(Host.IN)));
  }

  private ValueSearch.Terms terms(Invocation invocation, @Nullable String term, Query query) {
    Arguments arguments = invocation.arguments;
    arguments.refuseBoth(KEYS_ONLY, VALUES_ONLY);
    boolean inKeys = arguments.has(KEYS_ONLY);
    if (term != null && arguments.has(inKeys ? KEY : VALUE)) {
      String flag = (inKeys ? KEY : VALUE).longName();
      throw new UserException("'" + term + "' is no file, and " + flag + " already gives a term");
    }
    // What a program has made of a record that passed may no longer have the predicate's fields.
    List<String> where = reshapes(query) ? List.of() : query.filter().where();
    Sources none = new Sources(List.of(""), false, invocation.config::recognition, null);
    return new ValueSearch.Terms(
        matcher(arguments, term != null && inKeys ? term : arguments.value(KEY)),
        matcher(arguments, term != null && !inKeys ? term : arguments.value(VALUE)),
        name == Name.FIND || arguments.has(ALL_TYPES),
        arguments.value(TYPE),
        where.isEmpty() ? null : Condition.parse(Condition.allOf(where), none));
  }

  private static @Nullable RegexMatcher matcher(Arguments arguments, @Nullable String term) {
    if (term == null) {
      return null;
    }
    boolean ignoreCase = !arguments.has(CASE);
    return (arguments.has(REGEX)
            ? Regex.of(term, ignoreCase ? "i" : "")
            : Regex.literal(term, ignoreCase))
        .matcher();
  }

  private static int probe(Invocation invocation, JsonPath path, List<String> files) {
    Query query = invocation.query();
    Probe probe = new Probe(new PathScope(path, query));
    StreamDriver.Summary run = invocation.run(query, files, probe);
    return Exit.after(
        run, probe.found == invocation.arguments.has(EXISTS) ? Exit.OK : Exit.NO_MATCH);
  }

  /** Stops at the first record that has a path. */
  private static final class Probe implements Sink {
    private final PathScope scope;
    private @Nullable FieldReader reader;
    private boolean found;

    Probe(PathScope scope) {
      this.scope = scope;
    }

    @Override
    public boolean has(Trait trait) {
      return trait == Trait.NEEDS_INDEXES && scope.needsNumbers();
    }

    @Override
    public RecordRule.Choice scope(Value first, Supplier<RecordRule.Choice> rule) {
      reader = null;
      return scope.scope(first);
    }

    @Override
    public boolean add(InputRecord record) {
      if (reader == null) {
        reader = Field.of(scope.steps()).reader().releasing();
      }
      found = scope.startsAt(record) && reader.first(record) != null;
      return !found;
    }
  }
}
