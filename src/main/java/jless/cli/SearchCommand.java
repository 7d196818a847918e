package jless.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import jless.base.UserException;
import jless.cli.QueryRun.Progress;
import jless.query.Condition;
import jless.query.JsonPath;
import jless.query.ValueSearch;
import jless.search.pattern.Regex;
import jless.search.pattern.RegexMatcher;
import org.jspecify.annotations.Nullable;

/** {@code jless search}, and its two short forms. */
final class SearchCommand implements Subcommand {
  /** What it is called, which decides its defaults. */
  enum Name {
    SEARCH,
    FIND,
    EXTRACT
  }

  private static final Flag REGEX =
      Flag.of("-r --regex", "", "Take the term, key and value as regular expressions.");
  private static final Flag CASE =
      Flag.of("-S --case-sensitive", "", "Tell capitals from small letters.");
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
      Flag.of("-e --where", "PREDICATE", "Match the objects for which this holds.");
  private static final Flag EXISTS =
      Flag.of("--exists", "PATH", "Only exit with 0 if the path is there, or 1.");
  private static final Flag MISSING =
      Flag.of("--missing", "PATH", "Only exit with 0 if the path is not there, or 1.");

  private final Name name;

  SearchCommand(Name name) {
    this.name = name;
  }

  @Override
  public String name() {
    return name.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String operands() {
    return (name == Name.SEARCH ? "[TERM]" : name == Name.FIND ? "TERM" : "PATH") + " [FILE...]";
  }

  @Override
  public String summary() {
    return switch (name) {
      case SEARCH -> "Find values by text, key, type, path or predicate.";
      case FIND -> "search --all-types --emit assignment.";
      case EXTRACT -> "search --path PATH --emit value.";
    };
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
      refuseBoth(arguments, EXISTS, MISSING);
      return probe(invocation, JsonPath.parse(probed), files, arguments.has(EXISTS));
    }
    String first = takesFirstOperand(invocation, files) ? files.removeFirst() : null;
    ValueSearch.Criteria criteria =
        name == Name.EXTRACT
            ? criteria(arguments, null, first)
            : criteria(arguments, first, arguments.value(PATH));
    try (SearchOutput output =
        new SearchOutput(
            invocation,
            name == Name.FIND ? "assignment" : name == Name.EXTRACT ? "value" : "path")) {
      boolean sound =
          QueryRun.over(
              invocation,
              files,
              (cursor, file) ->
                  output.wantsMore()
                          && new ValueSearch(criteria, output.subject(), output.from(file))
                              .run(cursor)
                      ? Progress.READ
                      : Progress.DONE);
      boolean any = output.finish();
      return !sound ? Exit.FAILED : any ? Exit.OK : Exit.NO_MATCH;
    }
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

  private ValueSearch.Criteria criteria(
      Arguments arguments, @Nullable String term, @Nullable String path) {
    refuseBoth(arguments, KEYS_ONLY, VALUES_ONLY);
    boolean inKeys = arguments.has(KEYS_ONLY);
    if (term != null && arguments.has(inKeys ? KEY : VALUE)) {
      throw new UserException(
          "'"
              + term
              + "' is no file, and "
              + (inKeys ? KEY : VALUE).longName()
              + " already gives a term");
    }
    String where = arguments.value(WHERE);
    return new ValueSearch.Criteria(
        matcher(arguments, term != null && inKeys ? term : arguments.value(KEY)),
        matcher(arguments, term != null && !inKeys ? term : arguments.value(VALUE)),
        name == Name.FIND || arguments.has(ALL_TYPES),
        arguments.value(TYPE),
        path == null ? JsonPath.ROOT : JsonPath.parse(path),
        where == null ? null : Condition.parse(where));
  }

  private static void refuseBoth(Arguments arguments, Flag one, Flag other) {
    if (arguments.has(one) && arguments.has(other)) {
      throw new UserException(one.longName() + " and " + other.longName() + " rule each other out");
    }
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

  private static int probe(
      Invocation invocation, JsonPath path, List<String> files, boolean wanted) {
    AtomicBoolean found = new AtomicBoolean();
    ValueSearch.Criteria criteria = new ValueSearch.Criteria(null, null, false, null, path, null);
    boolean sound =
        QueryRun.over(
            invocation,
            files,
            (cursor, _) -> {
              found.set(
                  !new ValueSearch(criteria, ValueSearch.Subject.MATCH, (_, _, _) -> false)
                      .run(cursor));
              return found.get() ? Progress.DONE : Progress.READ;
            });
    return !sound ? Exit.FAILED : found.get() == wanted ? Exit.OK : Exit.NO_MATCH;
  }
}
