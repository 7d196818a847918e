package jless.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jless.base.UserException;

/** {@code jless completions}: a script for a shell, made from the commands and their flags. */
final class CompletionsCommand implements Subcommand {
  @Override
  public String name() {
    return "completions";
  }

  @Override
  public String operands() {
    return "bash|zsh|fish";
  }

  @Override
  public String summary() {
    return "Print the completion script for a shell.";
  }

  @Override
  public List<Flag> flags() {
    return List.of(Flag.HELP);
  }

  @Override
  public int run(Invocation invocation) {
    String script =
        switch (String.join(" ", invocation.arguments.operands())) {
          case "bash" -> bash();
          case "zsh" -> zsh();
          case "fish" -> fish();
          default -> throw new UserException("name a shell: bash, zsh or fish");
        };
    invocation.out().write(script);
    return Exit.OK;
  }

  /** The viewer comes last, as the case that matches anything. */
  private static List<Subcommand> commands() {
    return Stream.concat(Subcommands.all().stream(), Stream.of(new ViewCommand())).toList();
  }

  private static String names() {
    return Subcommands.all().stream().map(Subcommand::name).collect(Collectors.joining(" "));
  }

  /** The words that may be its operand; empty if files may. */
  private static String operandWords(Subcommand command) {
    return command instanceof HelpCommand
        ? names()
        : command instanceof CompletionsCommand ? command.operands().replace('|', ' ') : "";
  }

  private static boolean needsValue(Flag flag) {
    return !flag.value().isEmpty() && !flag.isValueOptional();
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }

  private static String bash() {
    StringBuilder cases = new StringBuilder();
    for (Subcommand command : commands()) {
      cases.append("    ").append(command.isViewer() ? "*" : command.name()).append(")\n");
      cases
          .append("      flags=")
          .append(
              quoted(
                  command.flags().stream()
                      .flatMap(flag -> flag.names().stream())
                      .collect(Collectors.joining(" "))))
          .append('\n');
      cases
          .append("      words=")
          .append(quoted(operandWords(command)))
          .append("\n      case $previous in\n");
      for (Flag flag : command.flags()) {
        if (needsValue(flag) && !flag.choices().isEmpty()) {
          cases
              .append("        ")
              .append(String.join("|", flag.names()))
              .append(") words=")
              .append(quoted(String.join(" ", flag.choices())))
              .append(" ;;\n");
        }
      }
      cases.append("      esac ;;\n");
    }
    return """
    _jless() {
      local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} flags words
      case ${COMP_WORDS[1]} in
    %s  esac
      if [[ $current == -* ]]; then
        words=$flags
      elif ((COMP_CWORD == 1)); then
        local IFS=$'\\n'
        compopt -o filenames 2>/dev/null
        COMPREPLY=($(compgen -f -- "$current") $(IFS=' ' compgen -W '%s' -- "$current"))
        return
      fi
      COMPREPLY=($(compgen -W "$words" -- "$current"))
    }
    complete -o default -F _jless jless
    """
        .formatted(cases, names());
  }

  private static String zsh() {
    StringBuilder cases = new StringBuilder();
    for (Subcommand command : commands()) {
      cases
          .append(
              command.isViewer()
                  ? "  *)\n"
                  : "  " + command.name() + ")\n    shift words; (( CURRENT-- ))\n")
          .append("    _arguments -s");
      for (Flag flag : command.flags()) {
        String action =
            flag.choices().isEmpty()
                ? flag.value().equals("FILE") ? "_files" : " "
                : "(" + String.join(" ", flag.choices()) + ")";
        for (String name : flag.names()) {
          String description = "[" + flag.description().replaceAll("[\\[\\]:]", "\\\\$0") + "]";
          cases
              .append(" \\\n      ")
              .append(
                  quoted("*" + name + description + (needsValue(flag) ? ":value:" + action : "")));
        }
      }
      String operands =
          operandWords(command).isEmpty()
              ? "'*:file:_files'"
              : "'1:name:(" + operandWords(command) + ")'";
      String first =
          command.isViewer()
              ? "'1: :{_alternative \"commands:command:(" + names() + ")\" files:file:_files}' "
              : "";
      cases.append(" \\\n      ").append(first).append(operands).append(" ;;\n");
    }
    return "#compdef jless\ncase $words[2] in\n" + cases + "esac\n";
  }

  private static String fish() {
    StringBuilder script = new StringBuilder();
    for (Subcommand command : commands()) {
      String start =
          "complete -c jless -n "
              + quoted(
                  command.isViewer()
                      ? "not __fish_seen_subcommand_from " + names()
                      : "__fish_seen_subcommand_from " + command.name());
      if (!command.isViewer()) {
        script
            .append("complete -c jless -n __fish_use_subcommand -a ")
            .append(command.name())
            .append(" -d ")
            .append(quoted(command.summary()))
            .append('\n');
      }
      if (!operandWords(command).isEmpty()) {
        script.append(start).append(" -f -a ").append(quoted(operandWords(command))).append('\n');
      }
      for (Flag flag : command.flags()) {
        script.append(start);
        flag.names()
            .forEach(
                name ->
                    script.append(
                        name.startsWith("--")
                            ? " -l " + name.substring(2)
                            : " -s " + name.substring(1)));
        script.append(
            !needsValue(flag)
                ? ""
                : flag.choices().isEmpty()
                    ? " -r"
                    : " -x -a " + quoted(String.join(" ", flag.choices())));
        script.append(" -d ").append(quoted(flag.description())).append('\n');
      }
    }
    return script.toString();
  }
}
