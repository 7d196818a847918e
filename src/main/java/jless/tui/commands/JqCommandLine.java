package jless.tui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jless.document.Document;
import jless.format.Characters;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.Value;
import jless.predicate.Condition;
import jless.query.Filter;
import jless.records.log.LogBatches;
import jless.source.Input;
import jless.source.LineRewriting;
import jless.source.Syntax;
import jless.tui.pane.FilterJob;
import jless.tui.pane.JqResult;
import jless.tui.pane.Pane;
import org.jspecify.annotations.Nullable;

/** Writes the shell command that runs a jq program on what a pane shows. */
final class JqCommandLine {
  private JqCommandLine() {}

  /** Empty if no command gives the same records. */
  static String of(Pane source, String program) {
    Input input = source.input();
    JqResult earlier = source.producer().result();
    String producer = earlier == null ? "" : earlier.request().commandLine();
    // A command that read the file again would print what the viewer hides.
    if ((input == null ? producer.isEmpty() : source.content().spool() != null)
        || source.view().document().table().isEdited()) {
      return "";
    }
    List<String> stages = new ArrayList<>(input == null ? List.of(producer) : List.of());
    FilterJob filter = source.filterJob();
    if (filter != null) {
      Filter spec = source.filter();
      Document document = source.view().document();
      long container = filter.records().container();
      JsonPath path = DocumentPaths.of(document, container);
      // A pattern sees the viewer's own text of a record, and log takes only objects for records.
      if (!spec.greps().isEmpty()
          || source.view().viewed().named()
          || (container != Document.NONE
              && (document.hasManyRoots()
                  || !LogBatches.isArrayOfObjects(Value.at(document, container))))) {
        return "";
      }
      if (container != Document.NONE) {
        stages.add(
            jq(path.rest().write(JsonPath.Notation.JQ) + "[]", stages.isEmpty() ? input : null));
      }
      stages.add(
          choice(spec)
              + flags(stages.isEmpty() ? input : null)
              + operands(null, stages.isEmpty() ? input : null));
    }
    stages.add(jq(program, stages.isEmpty() ? input : null));
    return String.join(" | ", stages);
  }

  private static String jq(String program, @Nullable Input input) {
    return "jless jq" + flags(input) + operands(program, input);
  }

  private static String choice(Filter spec) {
    return "jless log --json-only --layout json --compact"
        + (spec.level() == null ? "" : " --level " + spec.level().name().toLowerCase(Locale.ROOT))
        + (spec.range().since() == null ? "" : " --since " + quote(spec.range().since().toString()))
        + (spec.range().until() == null ? "" : " --until " + quote(spec.range().until().toString()))
        + (spec.where().isEmpty() ? "" : " --where " + quote(Condition.allOf(spec.where())));
  }

  /** Those that say how the input is read. */
  private static String flags(@Nullable Input input) {
    if (input == null) {
      return "";
    }
    Syntax syntax = input.options().syntax();
    Charset encoding = input.options().encoding();
    return (syntax == Syntax.DETECTED ? "" : " --" + syntax.name().toLowerCase(Locale.ROOT))
        + (encoding == null ? "" : " --encoding " + quote(encoding.name()))
        + (input.isRewritten(LineRewriting.LOGFMT) ? " --logfmt" : "");
  }

  /** An input that is not a file is left to be piped in. */
  private static String operands(@Nullable String program, @Nullable Input input) {
    List<String> words =
        Stream.of(program, input == null || input.regularFile() == null ? null : input.name())
            .filter(Objects::nonNull)
            .toList();
    return (words.stream().anyMatch(word -> word.startsWith("-")) ? " --" : "")
        + words.stream().map(word -> " " + quote(word)).collect(Collectors.joining());
  }

  /** One word for a shell. What could act on a terminal is written as bytes in octal. */
  static String quote(String word) {
    if (word.matches("[A-Za-z0-9_./-]+")) {
      return word;
    }
    StringBuilder text = new StringBuilder("'");
    word.codePoints()
        .forEach(
            c -> {
              if (!Characters.isUnsafe(c)) {
                text.append(c == '\'' ? "'\\''" : Character.toString(c));
                return;
              }
              text.append("'$'");
              for (byte each : Character.toString(c).getBytes(UTF_8)) {
                text.append("\\%03o".formatted(each & 0xFF));
              }
              text.append("''");
            });
    return text + "'";
  }
}
