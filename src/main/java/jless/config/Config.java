package jless.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import jless.base.Notices;
import jless.base.UserException;
import jless.format.Theme;
import jless.json.Redaction;
import jless.output.log.LogOptions;
import jless.output.log.LogRenderer;
import jless.query.Filter;
import jless.query.QuerySettings;
import jless.records.Records;
import jless.records.Sources;
import jless.records.formats.Level;
import jless.records.formats.LogFormat;
import jless.records.log.Recognition;
import jless.records.redaction.Secrets;
import jless.search.RecordLines;
import org.jspecify.annotations.Nullable;

/** All that the user has chosen, by config files, flags and commands. */
public final class Config {
  /** The statements that configure, in files and at the prompt alike. */
  public static final List<String> STATEMENTS =
      List.of("set", "map", "unmap", "color", "var", "level-alias", "log-format");

  private final Map<String, String> environment;
  private final Settings settings = new Settings();
  private final Bindings bindings;
  private final Colors colors = new Colors();
  private final Map<String, String> variables = new HashMap<>();
  private final Map<String, Level> levelAliases = new HashMap<>();
  private final List<LogFormat> logFormats = new ArrayList<>();
  private final Notices notices = new Notices();

  /** {@code isCommand} tells which commands a key may be bound to. */
  public Config(Map<String, String> environment, Predicate<String> isCommand) {
    this.environment = environment;
    this.bindings = new Bindings(isCommand);
  }

  public Settings settings() {
    return settings;
  }

  public Map<String, String> environment() {
    return environment;
  }

  /** An environment variable; empty if it is not set. */
  public String variable(String name) {
    return environment.getOrDefault(name, "");
  }

  /**
   * Carries out a statement. Unless it is {@code trusted}, the limits of {@link ProjectFile} apply.
   *
   * @return an answer to show, or nothing
   * @throws UserException if it is wrong
   */
  public String execute(Statement statement, boolean trusted) {
    switch (statement.word()) {
      case "set" -> {
        return set(statement.rest(), trusted);
      }
      case "map", "unmap" -> {
        if (!trusted) {
          throw ProjectFile.refusal("bind keys");
        }
        bindings.change(statement);
      }
      case "color" -> colors.change(statement.rest());
      case "var" -> define(statement.rest());
      case "log-format" -> logFormats.addFirst(LogFormat.parse(statement.rest()).checked());
      case "level-alias" -> {
        Statement alias = Statement.of(statement.rest());
        levelAliases.put(alias.word().toLowerCase(Locale.ROOT), level(alias.rest()));
      }
      default ->
          throw new UserException(
              "'" + statement.word() + "' is not one of " + String.join(", ", STATEMENTS));
    }
    return "";
  }

  private void change(Setting setting, String value, boolean trusted) {
    settings.set(setting, trusted ? value : ProjectFile.permitted(setting, value, settings));
  }

  Map<String, Level> levelAliases() {
    return Map.copyOf(levelAliases);
  }

  /**
   * Takes switches ({@code wrap}, {@code nowrap}, {@code wrap!}), {@code name?}, {@code name=…}.
   */
  private String set(String text, boolean trusted) {
    Statement first = Statement.of(text);
    String word = first.word();
    int equals = word.indexOf('=');
    boolean marked = equals < 0 && (word.endsWith("!") || word.endsWith("?"));
    String name = word.substring(0, equals >= 0 ? equals : word.length() - (marked ? 1 : 0));
    Setting setting = Setting.named(name);
    boolean negated = setting == null && name.startsWith("no");
    if (negated) {
      setting = Setting.named(name.substring(2));
    }
    if (setting == null || ((negated || (marked && word.endsWith("!"))) && !setting.isSwitch())) {
      throw new UserException(
          name.isEmpty()
              ? "set what?"
              : setting == null
                  ? "there is no setting '" + name + "'"
                  : setting.label() + " takes a value");
    }
    if ((marked && word.endsWith("?"))
        || (equals < 0 && !setting.isSwitch() && first.rest().isEmpty())) {
      return setting.label() + "=" + settings.text(setting);
    }
    if (equals >= 0 || !setting.isSwitch()) {
      String value =
          equals >= 0
              ? text.substring(equals + 1)
              : first.rest().substring(first.rest().startsWith("=") ? 1 : 0);
      change(setting, Statement.unquoted(value.strip()), trusted);
      return "";
    }
    change(setting, (marked ? !settings.isOn(setting) : !negated) ? "on" : "off", trusted);
    return first.rest().isEmpty() ? "" : set(first.rest(), trusted);
  }

  /** Defines a template variable from {@code NAME=VALUE}. */
  public void define(String definition) {
    int equals = definition.indexOf('=');
    if (equals < 1) {
      throw new UserException("expected NAME=VALUE, found '" + definition + "'");
    }
    variables.put(definition.substring(0, equals).strip(), definition.substring(equals + 1));
  }

  /**
   * The level of that name, alias or number.
   *
   * @throws UserException if there is none
   */
  public Level level(String name) {
    Level level = levelAliases.getOrDefault(name.toLowerCase(Locale.ROOT), Level.of(name));
    if (level == null) {
      throw new UserException(
          "'" + name + "' is not a level: trace, debug, info, warn, error or fatal");
    }
    return level;
  }

  /** The level below which records are hidden, if one is set. */
  public @Nullable Level leastLevel() {
    return settings.isSet(Setting.LEVEL) ? level(settings.text(Setting.LEVEL)) : null;
  }

  /** What is to be hidden wherever a document is shown; null if nothing is. */
  public @Nullable Redaction redaction() {
    return settings.isSet(Setting.REDACT) ? new Secrets(settings.list(Setting.REDACT)) : null;
  }

  /** The filter that the settings of time, level and predicate give at this moment. */
  public Filter filter() {
    List<String> where =
        settings.isSet(Setting.WHERE) ? List.of(settings.text(Setting.WHERE)) : List.of();
    return new Filter(settings.timeRange(), leastLevel(), where, List.of(), false, false);
  }

  public QuerySettings querySettings() {
    return new QuerySettings(this::recognition, this::logLines, notices, environment);
  }

  private RecordLines logLines(Sources sources) {
    return new LogRenderer(logOptions(theme(false), false, true)).lines(Records.TOP_LEVEL, sources);
  }

  public Keymap keymap(Consumer<String> problems) {
    return bindings.build(settings.text(Setting.KEYMAP), problems);
  }

  /** Whether output gets colours, by the setting and then NO_COLOR, FORCE_COLOR and TERM. */
  public boolean usesColor(boolean toTerminal) {
    if (!settings.text(Setting.COLOR).equals("auto")) {
      return settings.text(Setting.COLOR).equals("always");
    }
    boolean forced = !variable("FORCE_COLOR").isEmpty() && !variable("FORCE_COLOR").equals("0");
    return variable("NO_COLOR").isEmpty()
        && (forced || (toTerminal && !variable("TERM").equals("dumb")));
  }

  public Theme theme(boolean colored) {
    return colors.build(settings.text(Setting.THEME), colored);
  }

  /**
   * Checks the log template, if there is one.
   *
   * @throws UserException if it is wrong
   */
  public void checkTemplate() {
    var _ = LogSettings.template(settings, variables);
  }

  /**
   * How to show log records.
   *
   * @throws UserException if the template is wrong
   */
  public LogOptions logOptions(Theme theme, boolean strict, boolean oneLine) {
    return LogSettings.of(settings, variables, recognition(), theme, strict, oneLine);
  }

  /** How to understand log records. */
  public Recognition recognition() {
    return LogSettings.recognition(settings, levelAliases, logFormats, notices);
  }

  /** What the user should hear about how the records have been understood. */
  public Notices notices() {
    return notices;
  }
}
