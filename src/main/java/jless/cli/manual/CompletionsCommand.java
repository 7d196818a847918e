package jless.cli.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jless.base.UserException;
import jless.cli.commands.Exit;
import jless.cli.commands.Invocation;
import jless.cli.commands.Subcommand;
import jless.cli.commands.ViewCommand;
import jless.cli.flags.Flag;

/** {@code jless completions}: a script for a shell, made from the commands and their flags. */
final class CompletionsCommand extends Subcommand {

  CompletionsCommand() {
    super("completions", "bash|zsh|fish", "Print the completion script for a shell.");
  }

  @Override
  public int run(Invocation invocation) {
    // The viewer comes last, as the case that matches anything.
    List<Subcommand> all =
        Stream.concat(Subcommands.all().stream(), Stream.of(new ViewCommand())).toList();
    String script =
        switch (String.join(" ", invocation.arguments.operands())) {
          case "bash" -> bashScript(join(all, "", CompletionsCommand::bash));
          case "zsh" ->
              "#compdef jless\ncase $words[2] in\n"
                  + join(all, "", CompletionsCommand::zsh)
                  + "esac\n";
          case "fish" -> join(all, "", CompletionsCommand::fish);
          default -> throw new UserException("name a shell: bash, zsh or fish");
        };
    invocation.out().write(script);
    return Exit.OK;
  }

  static <T> String join(List<T> items, String separator, Function<T, String> text) {
    return items.stream().map(text).collect(Collectors.joining(separator));
  }

  private static String names() {
    return join(Subcommands.all(), " ", Subcommand::name);
  }

  /** The words that may be its operand; empty if files may. */
  private static String operandWords(Subcommand command) {
    String shells =
        command instanceof CompletionsCommand ? command.operands().replace('|', ' ') : "";
    return command instanceof HelpCommand ? names() : shells;
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }

  private static String bashScript(String cases) {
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

  private static String bash(Subcommand command) {
    String flags = join(command.flags(), " ", flag -> String.join(" ", flag.names()));
    StringBuilder text =
        new StringBuilder("    " + (command.isViewer() ? "*" : command.name()) + ")\n");
    text.append("      flags=" + quoted(flags) + "\n      words=" + quoted(operandWords(command)));
    text.append("\n      case $previous in\n");
    for (Flag flag : command.flags()) {
      if (flag.needsValue() && !flag.choices().isEmpty()) {
        String words = quoted(String.join(" ", flag.choices()));
        text.append("        " + String.join("|", flag.names()) + ") words=" + words + " ;;\n");
      }
    }
    return text + "      esac ;;\n";
  }

  private static String zsh(Subcommand command) {
    List<String> specs = new ArrayList<>(List.of("    _arguments -s"));
    for (Flag flag : command.flags()) {
      String other = flag.value().equals("FILE") ? "_files" : " ";
      String action =
          flag.choices().isEmpty() ? other : "(" + String.join(" ", flag.choices()) + ")";
      String description = "[" + flag.description().replaceAll("[\\[\\]:]", "\\\\$0") + "]";
      String value = flag.needsValue() ? ":value:" + action : "";
      flag.names().forEach(name -> specs.add(quoted("*" + name + description + value)));
    }
    String words = operandWords(command);
    String first = "'1: :{_alternative \"commands:command:(" + names() + ")\" files:file:_files}' ";
    specs.add(
        (command.isViewer() ? first : "")
            + (words.isEmpty() ? "'*:file:_files'" : "'1:name:(" + words + ")'"));
    String label =
        command.isViewer()
            ? "  *)\n"
            : "  " + command.name() + ")\n    shift words; (( CURRENT-- ))\n";
    return label + String.join(" \\\n      ", specs) + " ;;\n";
  }

  private static String fish(Subcommand command) {
    String seen = "__fish_seen_subcommand_from ";
    String start =
        "complete -c jless -n "
            + quoted(command.isViewer() ? "not " + seen + names() : seen + command.name());
    String own = "complete -c jless -n __fish_use_subcommand -a " + command.name();
    StringBuilder text =
        new StringBuilder(
            command.isViewer() ? "" : own + " -d " + quoted(command.summary()) + "\n");
    text.append(
        operandWords(command).isEmpty()
            ? ""
            : start + " -f -a " + quoted(operandWords(command)) + "\n");
    for (Flag flag : command.flags()) {
      String names =
          join(
              flag.names(),
              "",
              name -> name.replaceFirst("^--", " -l ").replaceFirst("^-", " -s "));
      String value =
          flag.choices().isEmpty() ? " -r" : " -x -a " + quoted(String.join(" ", flag.choices()));
      text.append(
          start
              + names
              + (flag.needsValue() ? value : "")
              + " -d "
              + quoted(flag.description())
              + "\n");
    }
    return text.toString();
  }
}
