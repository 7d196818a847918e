package jless.config;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every setting. This one table feeds {@code :set}, the config files, the flags and the docs. */
public enum Setting {
  MODE(Scope.DISPLAY, "data|line|log|table", "data", "-m --mode", "How the document is shown."),
  NUMBER(
      Scope.DISPLAY,
      Setting.SWITCH,
      "on",
      "-n --line-numbers / -N --no-line-numbers",
      "Show line numbers."),
  RELATIVENUMBER(
      Scope.DISPLAY,
      Setting.SWITCH,
      "off",
      "-r --relative-line-numbers / -R --no-relative-line-numbers",
      "Number lines by their distance from the focus."),
  SCROLLOFF(
      Scope.DISPLAY, "N", "3", "--scrolloff", "Lines to keep between the focus and the edge."),
  WRAP(Scope.DISPLAY, Setting.SWITCH, "off", "--wrap / --no-wrap", "Wrap long strings."),
  INCSEARCH(
      Scope.DISPLAY, Setting.SWITCH, "on", "", "Show the nearest match while a pattern is typed."),
  STICKY(
      Scope.DISPLAY,
      Setting.SWITCH,
      "off",
      "--sticky / --no-sticky",
      "Keep the focus's ancestors in the top rows."),
  COMMENTS(Scope.DISPLAY, Setting.SWITCH, "on", "", "Show the comments of YAML, JSONC and JSON5."),
  DEPTH(Scope.DISPLAY, "N", "", "--depth", "Start with only N levels unfolded."),
  THEME(Scope.DISPLAY, "default|dark|light|ansi|mono", "default", "--theme", "The colours."),
  COLOR(Scope.DISPLAY, "auto|always|never", "auto", "--color", "When to use colours."),
  MOUSE(Scope.DISPLAY, Setting.SWITCH, "on", "", "Take clicks and the wheel from the terminal."),
  KEYMAP(
      Scope.PERSONAL, "NAME", "default", "--keymap", "The keys: default, less, emacs, or a file."),
  CLIPBOARD(Scope.PERSONAL, "COMMAND", "", "", "The command that copies its stdin, or osc52."),
  HISTORY(
      Scope.PERSONAL,
      Setting.SWITCH,
      "on",
      "",
      "Keep what is typed at prompts from one run to the next."),
  FORMULA_GUARD(
      Scope.PERSONAL,
      Setting.SWITCH,
      "on",
      "--formula-guard / --no-formula-guard",
      "In CSV and TSV, put a ' before a cell that a spreadsheet would run."),
  LAYOUT(Scope.LOG, "line|block|pretty|json", "line", "--layout", "How a record is set out."),
  FORMAT(
      Scope.LOG, "TEMPLATE", "", "--format", "A template for each record, in place of the layout."),
  COMPACT(
      Scope.LOG, Setting.SWITCH, "off", "-c --compact / --no-compact", "Print JSON on one line."),
  LEVEL(
      Scope.LOG,
      "LEVEL",
      "",
      "-l --level",
      "Keep the records of this level and above, and those with none."),
  WHERE(Scope.LOG, "PREDICATE", "", "--where", "Keep the records for which this holds."),
  SINCE(
      Scope.LOG,
      "TIME",
      "",
      "--since",
      "Keep what is from this date and time, time of day or age on."),
  UNTIL(
      Scope.LOG,
      "TIME",
      "",
      "--until",
      "Keep what is up to this date and time, time of day or age."),
  MESSAGE_KEY(Scope.LOG, "PATH", "", "--message-key", "The field that holds the message."),
  LEVEL_KEY(Scope.LOG, "PATH", "", "--level-key", "The field that holds the level."),
  LEVEL_SCALE(
      Scope.LOG,
      "SCALE",
      "",
      "--level-scale",
      "What numeric levels mean in an unknown format: syslog, pino, python and others."),
  TIMESTAMP_KEY(Scope.LOG, "PATH", "", "--timestamp-key", "The field that holds the time."),
  LOGGER_KEY(Scope.LOG, "PATH", "", "--logger-key", "The field that holds the logger's name."),
  CALLER_KEY(Scope.LOG, "PATH", "", "--caller-key", "The field that holds the caller."),
  ERROR_KEY(Scope.LOG, "PATH", "", "--error-key", "The field that holds the error or stack trace."),
  INCLUDE_FIELDS(
      Scope.LOG, Setting.FIELDS, "", "-i --include-fields", "Show only these further fields."),
  EXCLUDE_FIELDS(Scope.LOG, Setting.FIELDS, "", "-e --exclude-fields", "Hide these fields."),
  EXTRA(Scope.LOG, Setting.SWITCH, "on", "--extra / -n --no-extra", "Show the further fields."),
  FIRST(Scope.LOG, Setting.FIELDS, "", "--first", "Show these fields before the others."),
  HIGHLIGHT(Scope.LOG, Setting.FIELDS, "", "--highlight", "Make these fields stand out."),
  LIFT(Scope.LOG, Setting.FIELDS, "", "--lift", "Put the members of these objects in their place."),
  REDACT(
      Scope.LOG,
      Setting.FIELDS,
      "",
      "--redact",
      "Replace the values of these fields, at any depth."),
  ELIDE(
      Scope.LOG,
      Setting.SWITCH,
      "off",
      "--elide / --no-elide",
      "Show a value that repeats the one above as ↑."),
  MAX_FIELD_LENGTH(
      Scope.LOG, "N", "0", "-M --max-field-length", "Cut values after N characters; 0 for never."),
  LINE_GAP(
      Scope.LOG,
      "N",
      "",
      "-g --line-gap",
      "Blank lines after a record (1 in block layout, else 0)."),
  MAX_LINES(
      Scope.LOG,
      "N",
      "0",
      "--max-lines",
      "Take JSON on more lines than this as text; 0 for never."),
  TIMESTAMP_FORMAT(
      Scope.LOG,
      "STRFTIME",
      "%Y-%m-%dT%H:%M:%S%.3f",
      "-T --timestamp-format",
      "How times are written."),
  TIMEZONE(Scope.LOG, "ZONE", "local", "-z --timezone", "The zone that times are shown in."),
  RELATIVE_TIME(
      Scope.LOG,
      Setting.SWITCH,
      "off",
      "--relative-time / --no-relative-time",
      "Show the time since the first record.");

  /**
   * Those that say where a record has its level, time and message, and so which ones a query
   * chooses.
   */
  public static final List<Setting> RECOGNITION =
      List.of(MESSAGE_KEY, LEVEL_KEY, LEVEL_SCALE, TIMESTAMP_KEY, TIMEZONE);

  private static final Map<String, String> VIM_NAMES =
      Map.of("nu", "number", "rnu", "relativenumber", "so", "scrolloff", "is", "incsearch");
  private static final String SWITCH = "";
  private static final String FIELDS = "FIELDS";

  /** What a setting is for. A project's own file may not change the personal ones. */
  public enum Scope {
    DISPLAY,
    LOG,
    PERSONAL
  }

  private final Scope scope;
  private final String type;
  private final String standard;
  private final String flags;
  private final String description;

  /** A switch's flags are those that turn it on, a slash, and those that turn it off. */
  Setting(Scope scope, String type, String standard, String flags, String description) {
    this.scope = scope;
    this.type = type;
    this.standard = standard;
    this.flags = flags;
    this.description = description;
  }

  public static @Nullable Setting named(String label) {
    for (Setting setting : values()) {
      if (setting.label().equals(VIM_NAMES.getOrDefault(label, label))) {
        return setting;
      }
    }
    return null;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** How to write it after {@code set}. */
  public String usage() {
    return isSwitch() ? label() : label() + "=" + type;
  }

  public Scope scope() {
    return scope;
  }

  /** A name for its value, or the choices between bars; empty for a switch. */
  public String type() {
    return type;
  }

  public boolean isSwitch() {
    return type.equals(SWITCH);
  }

  /** Whether it is a list of field names, with commas between them. */
  public boolean isList() {
    return type.equals(FIELDS);
  }

  /** The values that it can have, if they are few. */
  public List<String> choices() {
    return type.contains("|") ? List.of(type.split("\\|")) : List.of();
  }

  public String standard() {
    return standard;
  }

  public String description() {
    return description;
  }

  /** The flags that set it, or that turn a switch on or off. */
  public List<String> flags(boolean on) {
    String[] sides = (flags + " / ").split(" / ", -1);
    return sides[on ? 0 : 1].isEmpty() ? List.of() : List.of(sides[on ? 0 : 1].split(" "));
  }

  /** Whether only {@code jless log} goes by it, as the viewer shows records in any order. */
  public boolean isOnlyForStreams() {
    return switch (this) {
      case LAYOUT, COMPACT, ELIDE, LINE_GAP, MAX_LINES, RELATIVE_TIME -> true;
      default -> false;
    };
  }
}
