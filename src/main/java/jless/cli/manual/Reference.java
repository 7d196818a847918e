package jless.cli.manual;

import static jless.cli.manual.CompletionsCommand.join;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import jless.cli.commands.Inputs;
import jless.cli.commands.Subcommand;
import jless.cli.commands.ViewCommand;
import jless.cli.flags.Flag;
import jless.config.Config;
import jless.config.Setting;
import jless.format.Role;
import jless.tui.commands.Commands;
import jless.tui.commands.Help;

/** The man page and docs/reference.md, both made from what the program declares. */
public final class Reference {
  private Reference() {}

  private static Map<String, List<Help.Entry>> keys() {
    return Help.sections(new Config(Map.of(), Commands::exists).keymap(_ -> {}));
  }

  /** The commands whose flags are worth a table; the others share them or have none. */
  private static List<Subcommand> withOwnFlags() {
    return Stream.concat(Stream.of(new ViewCommand()), Subcommands.all().stream())
        .filter(
            command ->
                !Set.of("shape", "find", "extract", "help", "completions").contains(command.name()))
        .toList();
  }

  /** Leaves out the flags that all share, and for the viewer those that it shares with log. */
  private static List<Flag> ownFlags(Subcommand command) {
    List<Flag> flags = new ArrayList<>(command.flags());
    flags.removeAll(Inputs.flags());
    if (command.isViewer()) {
      flags.removeIf(ViewCommand::isForLogMode);
    }
    return flags;
  }

  public static String markdown() {
    StringBuilder page = new StringBuilder("# Reference\n\n");
    page.append(
        "Made from the program's own declarations by `bin/reference`; a test fails when it is"
            + " stale.\n\n");
    page.append(
        "## Keys and commands\n\n"
            + "N is a count typed before the key. Every command can be typed after `:`, or bound"
            + " with `map`.\n");
    for (Map.Entry<String, List<Help.Entry>> section : keys().entrySet()) {
      page.append(
          "\n### " + section.getKey() + "\n\n| Keys | Command | What it does |\n|---|---|---|\n");
      for (Help.Entry entry : section.getValue()) {
        row(
            page,
            join(entry.keys(), " ", Reference::code),
            code(entry.usage()),
            entry.description());
      }
    }
    page.append("\n## Settings\n\nA project's `.jless` file may not change the personal ones.\n\n");
    page.append("| Setting | Value | Default | Kind | What it does |\n|---|---|---|---|---|\n");
    for (Setting setting : Setting.values()) {
      row(
          page,
          code(setting.label()),
          setting.isSwitch() ? "switch" : code(setting.type()),
          code(setting.standard()),
          setting.scope().name().toLowerCase(Locale.ROOT),
          setting.description());
    }
    page.append("\n## Colour roles\n\n" + join(List.of(Role.values()), ", ", r -> code(r.label())));
    page.append("\n\n## Command line\n\n| Command | What it does |\n|---|---|\n");
    Subcommands.all()
        .forEach(command -> row(page, code(Usage.synopsis(command)), command.summary()));
    page.append('\n').append(Usage.EXIT_CODES);
    flagTable(page, "Flags of every command that reads input", "", Inputs.flags());
    for (Subcommand command : withOwnFlags()) {
      String note =
          command.isViewer()
              ? "For log mode it also takes the long forms of `jless log`'s flags for keys, fields,"
                  + " level, time and template.\n\n"
              : "";
      flagTable(page, code(("jless " + command.name()).strip()), note, ownFlags(command));
    }
    return page.toString();
  }

  private static void flagTable(StringBuilder page, String title, String note, List<Flag> flags) {
    page.append("\n### " + title + "\n\n" + note + "| Flag | What it does |\n|---|---|\n");
    flags.forEach(flag -> row(page, code(flag.usage()), flag.description()));
  }

  private static String code(String text) {
    return text.isEmpty() ? "" : "`" + text + "`";
  }

  private static void row(StringBuilder page, String... cells) {
    page.append("| " + join(List.of(cells), " | ", cell -> cell.replace("|", "\\|")) + " |\n");
  }

  public static String manPage() {
    StringBuilder page =
        new StringBuilder(
            ".\\\" -*- coding: UTF-8 -*-\n.TH JLESS 1 \"\" \"jless "
                + ViewCommand.version()
                + "\"\n");
    page.append(
        """
        .SH NAME
        jless \\- view and query JSON, NDJSON and YAML of any size
        .SH SYNOPSIS
        .nf
        """);
    page.append(roff(Usage.synopsis(new ViewCommand())));
    Subcommands.all().forEach(command -> page.append(roff(Usage.synopsis(command))));
    page.append(".fi\n.SH DESCRIPTION\n").append(roff(new ViewCommand().summary()));
    Subcommands.all().forEach(command -> item(page, command.name(), command.summary()));
    page.append(".PP\n")
        .append(roff(Usage.PATHS))
        .append(".SH FLAGS\n.SS Every command that reads input\n");
    Inputs.flags().forEach(flag -> item(page, flag.usage(), flag.description()));
    for (Subcommand command : withOwnFlags()) {
      page.append(".SS ").append(roff("jless " + command.name()));
      ownFlags(command).forEach(flag -> item(page, flag.usage(), flag.description()));
    }
    page.append(".SH KEYS\nN is a count typed before the key.\n");
    for (Map.Entry<String, List<Help.Entry>> section : keys().entrySet()) {
      page.append(".SS ").append(roff(section.getKey()));
      for (Help.Entry entry : section.getValue()) {
        item(
            page,
            (String.join(" ", entry.keys()) + "  :" + entry.usage()).strip(),
            entry.description());
      }
    }
    page.append(".SH SETTINGS\n");
    List.of(Setting.values()).forEach(each -> item(page, each.usage(), each.description()));
    page.append(".SH FILES\n");
    item(
        page,
        "$XDG_CONFIG_HOME/jless/config",
        "set, map, unmap, color, var and level-alias commands, one to a line.");
    item(
        page,
        ".jless",
        "The same, in the working directory or above it, for display and log settings only, if you or root own it.");
    item(page, "$XDG_STATE_HOME/jless", "Earlier searches, commands, filters and jq programs.");
    return page.append(".SH EXIT STATUS\n").append(roff(Usage.EXIT_CODES)).toString();
  }

  private static void item(StringBuilder page, String term, String description) {
    page.append(".TP\n.B ").append(roff(term)).append(roff(description));
  }

  private static String roff(String text) {
    String escaped =
        text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq").replace("\"", "\\(dq");
    return join(escaped.lines().toList(), "", line -> "\\&" + line + "\n");
  }
}
