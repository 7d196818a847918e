package jless.cli.manual;

import java.util.List;
import java.util.stream.Stream;
import jless.cli.commands.Subcommand;
import jless.cli.flags.Flag;
import jless.cli.flags.QueryFlags;

/** The headings under which {@code --help} lists flags, in their order. */
enum FlagSubject {
  /** A subcommand's flags that belong to no other subject. */
  OWN("Flags", ""),
  OPENING("Where to start", "--path --depth --follow --watch"),
  DISPLAY("Display", ""),
  SCRIPTS("In scripts", "--pick --output --unionize"),
  MATCHING(
      "What to match",
      "--regex --keys-only --values-only --key --value --all-types --type --path"
          + " --exists --missing"),
  LINES("Which lines", "--after-context --before-context --context --json-only --follow"),
  FIELDS(
      "Which fields",
      "--include-fields --exclude-fields --extra --no-extra --first --highlight --lift"
          + " --elide --no-elide --max-field-length"),
  OUTPUT("Output", ""),
  QUERY("The query, in the order in which it applies", ""),
  RECOGNITION(
      "Where a log record has its parts",
      "--message-key --level-key --level-scale --timestamp-key --timezone --logger-key --caller-key --error-key"),
  INPUT("Input", "--json --yaml --logfmt --strict --encoding --data"),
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

  static FlagSubject of(Flag flag, Subcommand command) {
    // The last of each list takes whatever no subject names.
    List<FlagSubject> own =
        switch (command.name()) {
          case "" -> List.of(OPENING, SCRIPTS, DISPLAY);
          case "search", "find", "extract" -> List.of(MATCHING, OUTPUT);
          case "log" -> List.of(LINES, FIELDS, OUTPUT);
          default -> List.of(OWN);
        };
    if (QueryFlags.placeOf(flag) >= 0) {
      return QUERY;
    }
    return Stream.concat(Stream.of(RECOGNITION, INPUT, GENERAL), own.stream())
        .filter(subject -> List.of(subject.longNames.split(" ")).contains(flag.longName()))
        .findFirst()
        .orElse(own.getLast());
  }
}
