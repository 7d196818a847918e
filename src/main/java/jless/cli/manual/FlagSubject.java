package jless.cli.manual;

import java.util.List;
import java.util.stream.Stream;
import jless.cli.commands.Subcommand;
import jless.cli.flags.Flag;
import jless.config.Setting;

/** The headings under which {@code --help} lists flags, in their order. */
enum FlagSubject {
  /** A subcommand's flags that belong to no other subject. */
  OWN("Flags", ""),
  OPENING("Where to start", "--path --depth --follow --watch"),
  DISPLAY("Display", ""),
  SCRIPTS("In scripts", "--pick --output --unionize"),
  MATCHING(
      "What to match",
      "--regex --case-sensitive --keys-only --values-only --key --value --all-types --type --path"
          + " --where --exists --missing"),
  RECORDS(
      "Which records",
      "--level --since --until --where --jq --grep --invert-match --case-sensitive --after-context"
          + " --before-context --context --json-only --take --follow"),
  RECOGNITION(
      "Where a record has its parts",
      "--message-key --level-key --level-scale --timestamp-key --logger-key --caller-key"
          + " --error-key"),
  FIELDS(
      "Which fields",
      "--include-fields --exclude-fields --extra --no-extra --first --highlight --lift --redact"
          + " --elide --no-elide --max-field-length"),
  OUTPUT("Output", ""),
  INPUT("Input", "--json --yaml --logfmt --records --strict --encoding --data"),
  GENERAL("General", "--theme --color --config --no-config --help --version");

  private final String title;

  /** Separated by spaces. */
  private final String longNames;

  FlagSubject(String title, String longNames) {
    this.title = title;
    this.longNames = longNames;
  }

  String title() {
    return title;
  }

  /** Whether the viewer has the flag only for log mode, so that its help leaves it to log's. */
  static boolean isForLogMode(Flag flag) {
    Setting setting = flag.setting();
    return flag.equals(Flag.VARIABLE)
        || (setting != null && setting.scope() == Setting.Scope.LOG && setting != Setting.REDACT);
  }

  static FlagSubject of(Flag flag, Subcommand command) {
    // The last of each list takes whatever no subject names.
    List<FlagSubject> own =
        switch (command.name()) {
          case "" -> List.of(OPENING, SCRIPTS, DISPLAY);
          case "search", "find", "extract" -> List.of(MATCHING, OUTPUT);
          case "log" -> List.of(RECORDS, RECOGNITION, FIELDS, OUTPUT);
          default -> List.of(OWN);
        };
    return Stream.concat(Stream.of(INPUT, GENERAL), own.stream())
        .filter(subject -> List.of(subject.longNames.split(" ")).contains(flag.longName()))
        .findFirst()
        .orElse(own.getLast());
  }
}
