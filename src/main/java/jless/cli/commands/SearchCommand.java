package jless.cli.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import jless.base.UserException;
import jless.cli.commands.QueryRun.Progress;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.json.JsonPath;
import jless.log.RecordFunctions;
import jless.query.ValueSearch;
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
      return probe(invocation, JsonPath.parse(probed), files, arguments.has(EXISTS));
    }
    String first = takesFirstOperand(invocation, files) ? files.removeFirst() : null;
    ValueSearch.Criteria criteria =
        name == Name.EXTRACT
            ? criteria(invocation, null, first)
            : criteria(invocation, first, arguments.value(PATH));
    String emit = name == Name.FIND ? "assignment" : name == Name.EXTRACT ? "value" : "path";
    try (SearchOutput output = new SearchOutput(invocation, emit)) {
      boolean sound =
          QueryRun.over(invocation, files, (input, file) -> output.search(criteria, input, file));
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
      Invocation invocation, @Nullable String term, @Nullable String path) {
    Arguments arguments = invocation.arguments;
    arguments.refuseBoth(KEYS_ONLY, VALUES_ONLY);
    boolean inKeys = arguments.has(KEYS_ONLY);
    if (term != null && arguments.has(inKeys ? KEY : VALUE)) {
      String flag = (inKeys ? KEY : VALUE).longName();
      throw new UserException("'" + term + "' is no file, and " + flag + " already gives a term");
    }
    String where = arguments.value(WHERE);
    return new ValueSearch.Criteria(
        matcher(arguments, term != null && inKeys ? term : arguments.value(KEY)),
        matcher(arguments, term != null && !inKeys ? term : arguments.value(VALUE)),
        name == Name.FIND || arguments.has(ALL_TYPES),
        arguments.value(TYPE),
        path == null ? JsonPath.ROOT : JsonPath.parse(path),
        where == null ? null : RecordFunctions.parse(where, invocation.config.recognition()));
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
    ValueSearch search =
        new ValueSearch(
            criteria, ValueSearch.Subject.MATCH, _ -> !found.compareAndSet(false, true));
    boolean sound =
        QueryRun.over(
            invocation, files, (input, _) -> search.run(input) ? Progress.READ : Progress.DONE);
    return !sound ? Exit.FAILED : found.get() == wanted ? Exit.OK : Exit.NO_MATCH;
  }
}
