package jless.cli.flags;

import java.util.ArrayList;
import java.util.List;
import jless.base.UserException;
import jless.config.Config;
import jless.config.Setting;
import jless.config.Settings;
import jless.jq.JqArgument;
import jless.json.JsonPath;
import jless.query.Filter;
import jless.query.Grep;
import jless.query.JqCall;
import jless.query.Query;
import jless.query.Sort;
import jless.query.stage.Pipeline;
import jless.records.Field;
import jless.records.formats.Level;
import jless.records.time.TimeRange;

/**
 * The flags that make a {@link Query}. The viewer and every subcommand that reads input have them.
 */
public final class QueryFlags {
  public static final Flag RECORDS =
      Flag.of(
          "--records",
          "PATH",
          "Take the values at this path, or an array's elements, for the records.");
  public static final Flag MERGE = Flag.of("--merge", "", "Interleave the files by time.");
  public static final Flag REDACT = Flag.of(Setting.REDACT);
  public static final Flag SINCE = Flag.of(Setting.SINCE);
  public static final Flag UNTIL = Flag.of(Setting.UNTIL);
  public static final Flag LEVEL = Flag.of(Setting.LEVEL);
  public static final Flag WHERE = Flag.of(Setting.WHERE);
  public static final Flag GREP =
      Flag.of(
          "--grep",
          "PATTERN",
          "Keep the records whose text or name this regular expression matches.");
  public static final Flag GREP_NOT =
      Flag.of("--grep-not", "PATTERN", "Leave out the records that this one matches.");
  public static final Flag GREP_LINES =
      Flag.of("--grep-lines", "", "Let those patterns match in a record's log line too.");
  public static final Flag INVERT =
      Flag.of("--invert-match", "", "Keep the records that --grep does not match.");
  public static final Flag CASE =
      Flag.of("--case-sensitive", "", "Tell capitals from small letters.");
  public static final Flag TAIL = Flag.of("--tail", "N", "Keep the last N records that pass.");
  public static final Flag JQ =
      Flag.of(
          "--jq",
          "PROGRAM",
          "Replace each record by this jq program's results; it has $level, $time and $message.");
  public static final Flag ARG = Flag.of("--arg", "NAME TEXT", "Define $NAME as a string, for jq.");
  public static final Flag ARGJSON =
      Flag.of("--argjson", "NAME JSON", "Define $NAME as a JSON value, for jq.");
  public static final Flag SORT =
      Flag.of("--sort", "[-]FIELD", "Sort by a field; with -, the greatest first.");
  public static final Flag TAKE = Flag.of("--take", "N", "Keep the first N records.");
  public static final Flag COLUMNS = Flag.of("--columns", "FIELDS", "Keep only these fields.");

  /** In the order in which they apply. */
  public static final List<Flag> ALL =
      List.of(
          RECORDS,
          MERGE,
          REDACT,
          SINCE,
          UNTIL,
          LEVEL,
          WHERE,
          GREP,
          GREP_NOT,
          GREP_LINES,
          INVERT,
          CASE,
          TAIL,
          JQ,
          ARG,
          ARGJSON,
          SORT,
          TAKE,
          COLUMNS);

  /** The flags that say where a record has its level, time and message. */
  public static final List<Flag> RECOGNITION = flagsOf(Setting.RECOGNITION);

  private QueryFlags() {}

  private static List<Flag> flagsOf(List<Setting> settings) {
    List<Flag> flags = new ArrayList<>();
    for (Setting setting : settings) {
      flags.add(Flag.of(setting));
    }
    return List.copyOf(flags);
  }

  /** Where a flag is among {@link #ALL}, with or without a letter; -1 if it is not one of them. */
  public static int placeOf(Flag flag) {
    return ALL.stream().map(Flag::longName).toList().indexOf(flag.longName());
  }

  /** Whether one of these flags sets a setting. */
  public static boolean sets(Setting setting) {
    for (Flag flag : Flag.join(ALL, RECOGNITION)) {
      if (flag.setting() == setting) {
        return true;
      }
    }
    return false;
  }

  /**
   * The query that some flags ask for. Those that are settings must be in the config already.
   *
   * @param withConfig whether the config files' filter and redaction count too, or only the flags
   * @throws UserException if a flag's value is wrong
   */
  public static Query parse(Arguments arguments, Config config, boolean withConfig) {
    String records = arguments.value(RECORDS);
    String program = arguments.value(JQ);
    String sort = String.join(",", arguments.values(SORT));
    Query query =
        new Query(
            records == null ? null : JsonPath.parse(records),
            arguments.has(MERGE),
            withConfig || arguments.has(REDACT)
                ? config.settings().list(Setting.REDACT)
                : List.of(),
            filter(arguments, config, withConfig),
            arguments.size(TAIL, Query.ALL),
            program == null ? null : new JqCall(program, jqVariables(arguments)),
            arguments.has(SORT) ? Sort.parse(sort) : null,
            arguments.size(TAKE, Query.ALL),
            columns(arguments));

    Pipeline.check(query, config.querySettings());
    return query;
  }

  /** The variables that --arg and --argjson define, in their order. */
  public static List<JqArgument> jqVariables(Arguments arguments) {
    List<JqArgument> variables = new ArrayList<>();
    for (Arguments.Given given : arguments.given()) {
      boolean isString = given.flag().is(ARG);
      if (isString || given.flag().is(ARGJSON)) {
        variables.add(
            new JqArgument(
                given.value(),
                isString ? JqArgument.Form.STRING : JqArgument.Form.JSON,
                given.second()));
      }
    }
    return variables;
  }

  /** For a command that has no program of its own. */
  public static void refuseUnusedVariables(Arguments arguments) {
    if (!arguments.has(JQ) && (arguments.has(ARG) || arguments.has(ARGJSON))) {
      throw new UserException("--arg and --argjson need --jq");
    }
  }

  private static Filter filter(Arguments arguments, Config config, boolean withConfig) {
    Settings settings = config.settings();
    TimeRange range =
        new TimeRange(
            withConfig || arguments.has(SINCE) ? settings.time(settings.text(Setting.SINCE)) : null,
            withConfig || arguments.has(UNTIL)
                ? settings.time(settings.text(Setting.UNTIL))
                : null);
    List<String> where = new ArrayList<>(arguments.values(WHERE));
    if (where.isEmpty() && withConfig) {
      where.add(settings.text(Setting.WHERE));
    }
    where.removeAll(List.of(""));
    Level level = withConfig || arguments.has(LEVEL) ? config.leastLevel() : null;
    return new Filter(
        range, level, List.copyOf(where), greps(arguments), arguments.has(GREP_LINES), false);
  }

  private static List<Grep> greps(Arguments arguments) {
    if (arguments.has(INVERT) && !arguments.has(GREP)) {
      throw new UserException("--invert-match needs --grep");
    }
    List<Grep> greps = new ArrayList<>();
    for (String pattern : arguments.values(GREP)) {
      greps.add(Grep.of(pattern, !arguments.has(CASE), arguments.has(INVERT)));
    }
    for (String pattern : arguments.values(GREP_NOT)) {
      greps.add(Grep.of(pattern, !arguments.has(CASE), true));
    }
    if (arguments.has(GREP_LINES) && greps.isEmpty()) {
      throw new UserException("--grep-lines needs --grep or --grep-not");
    }
    return greps;
  }

  private static List<Field> columns(Arguments arguments) {
    return fields(arguments, COLUMNS).stream().map(Field::single).distinct().toList();
  }

  /** The fields in the lists that a flag is given, as they are typed. */
  public static List<String> fields(Arguments arguments, Flag flag) {
    List<String> fields =
        arguments.values(flag).stream().flatMap(list -> Field.split(list).stream()).toList();
    if (arguments.has(flag) && fields.isEmpty()) {
      throw new UserException(
          flag.longName() + " needs a field, or several with commas between them");
    }
    return fields;
  }
}
