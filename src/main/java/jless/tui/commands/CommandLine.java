package jless.tui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import jless.config.Config;
import jless.config.Setting;
import jless.config.Settings;
import jless.diff.DiffRequest;
import jless.document.Document;
import jless.format.Characters;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.query.Query;
import jless.records.Field;
import jless.records.Records;
import jless.source.Input;
import jless.source.LineRewriting;
import jless.source.Syntax;
import jless.tui.pane.Pane;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/**
 * Writes what a pane shows as a shell command. Null in place of one means that no command gives the
 * same.
 */
final class CommandLine {

  private final Settings settings;
  private final Pane pane;

  CommandLine(Config config, Pane pane) {
    this.settings = config.settings();
    this.pane = pane;
  }

  /** The command that prints the records on the screen, one to a line. */
  @Nullable String printing() {
    Query query = pane.query().shown();
    if (pane.input() == null && !query.choosesRecords()) {
      return pane.producer().command();
    }
    boolean byRecord = query.choosesRecords() || pane.content().spool() != null;
    return ending(query, List.of("--output", byRecord ? "jsonl" : "json"), List.of());
  }

  /**
   * The same in the form that {@code :%pipe} feeds them, where they stay in their array or their
   * map.
   */
  @Nullable String piping() {
    View view = pane.view();
    Records records = view.viewed().inUse();
    Query query = pane.query().shown();
    if (!query.choosesRecords() || records.parent(view.document()) == Document.NONE) {
      return printing();
    }
    if (!records.areMembers(view.document())) {
      return withJq(printing(), "-s", ".");
    }
    if (!query.columns().isEmpty()) {
      return withJq(printing(), "-s", "map({(.key): del(.key)}) | add");
    }
    Query entries = query.withColumns(List.of(Field.of(Field.Property.KEY), Field.WHOLE));
    return withJq(ending(entries, List.of("--output", "jsonl"), List.of()), "-s", "from_entries");
  }

  /** A command whose output goes through a jq program, which runs with a flag. */
  static @Nullable String withJq(@Nullable String command, String flag, String program) {
    return command == null ? null : command + " | jless jq " + flag + " " + quote(program);
  }

  /** The command that runs a subcommand on those records, with some operands before the files. */
  @Nullable String running(String subcommand, String... operands) {
    return ending(
        pane.query().shown().withColumns(List.of()), List.of(subcommand), List.of(operands));
  }

  /** The same for a subcommand with flags, on some records that may be others. */
  @Nullable String over(Records records, List<String> command, List<String> operands) {
    Query query = pane.query().shown().withColumns(List.of());
    if (query.choosesRecords() && !records.equals(pane.view().viewed().inUse())) {
      return null;
    }
    if (!query.choosesRecords() && !records.areTopLevel()) {
      query = query.withRecords(records.path(pane.view().document()));
    }
    return ending(query, command, operands);
  }

  /** The command that prints the value at a row. */
  @Nullable String valueAt(long row) {
    Document document = pane.view().document();
    JsonPath path = DocumentPaths.of(document, row);
    return ending(
        Query.NONE,
        List.of("get"),
        List.of((document.hasManyRoots() ? path : path.rest()).typed()));
  }

  /**
   * A pipeline of one stage where the pane's query fits in with the one that made its document, and
   * else of two.
   */
  private @Nullable String ending(Query live, List<String> command, List<String> operands) {
    Input input = pane.input();
    Query spooled = pane.content().spooled();
    Query whole = input == null ? null : joined(spooled, live);
    if (whole != null) {
      return stage(command, whole, operands, input);
    }
    String producer =
        input == null
            ? pane.producer().command()
            : stage(List.of("--output", "jsonl"), spooled, List.of(), input);
    // The results are the records even if there is only one, with a list in it.
    boolean namesLines = input != null && live.records() == null && live.choosesRecords();
    return producer == null
        ? null
        : producer
            + " | "
            + stage(command, namesLines ? live.withRecords(JsonPath.ROOT) : live, operands, null);
  }

  /** One query that does what two do in turn; null if their parts would apply in another order. */
  private static @Nullable Query joined(Query first, Query second) {
    if (!first.choosesRecords()) {
      return second;
    }
    boolean firstOrders = first.take() != Query.ALL || first.sort() != null;
    boolean firstProjects = !first.columns().isEmpty();
    boolean onlyMerges =
        !firstOrders
            && !firstProjects
            && first.filter().isNone()
            && first.tail() == Query.ALL
            && first.jq() == null;
    boolean secondOrders = second.take() != Query.ALL || second.sort() != null;
    // In one query the records are found first, the filter precedes all but a merge, and the
    // columns come last.
    boolean fits =
        second.records() == null
            && (onlyMerges || second.filter().isNone())
            && !(firstOrders && secondOrders)
            && !(firstProjects && second.choosesRecords());
    if (!fits) {
      return null;
    }
    Query both = onlyMerges ? first.withFilter(second.filter()) : first;
    if (secondOrders) {
      both = both.withSort(second.sort()).withTake(second.take());
    }
    return second.columns().isEmpty() ? both : both.withColumns(second.columns());
  }

  /** An input that is not a file is left to be piped in. */
  private String stage(
      List<String> command, Query query, List<String> operands, @Nullable Input input) {
    boolean isSubcommand = !command.getFirst().startsWith("-");
    List<String> words = new ArrayList<>(List.of("jless"));
    if (isSubcommand) {
      words.addAll(command);
    }
    List<String> last = new ArrayList<>(operands);
    if (input != null) {
      words.addAll(readingFlags(input.parts().getFirst()));
      if (pane.content().isRereadable() || input.isMerged()) {
        input.parts().forEach(part -> last.add(asOperand(part)));
      }
    }
    words.addAll(queryFlags(query));
    if (!isSubcommand) {
      words.addAll(command);
    }
    if (operands.stream().anyMatch(word -> word.startsWith("-"))) {
      words.add("--");
    }
    words.addAll(last);
    return lineOf(words);
  }

  /**
   * The command that prints a diff's changes. It reads both inputs by the same flags, and only one
   * can be piped in.
   */
  @Nullable String comparing(DiffRequest request) {
    List<String> reading = readingFlags(request.older());
    boolean areBothPipes =
        request.older().regularFile() == null && request.newer().regularFile() == null;
    if (areBothPipes || !reading.equals(readingFlags(request.newer()))) {
      return null;
    }
    List<String> words = new ArrayList<>(List.of("jless", "diff"));
    words.addAll(reading);
    words.addAll(queryFlags(request.query()));
    words.addAll(request.flags());
    words.addAll(
        List.of("--format", "text", asOperand(request.older()), asOperand(request.newer())));
    return lineOf(words);
  }

  private List<String> queryFlags(Query query) {
    List<String> words = new ArrayList<>(query.withRedact(settings.list(Setting.REDACT)).flags());
    for (Setting setting : Setting.RECOGNITION) {
      if (settings.isChosen(setting)) {
        words.addAll(List.of(setting.flags(true).getLast(), settings.text(setting)));
      }
    }
    return words;
  }

  private static String lineOf(List<String> words) {
    return words.stream().map(CommandLine::quote).collect(Collectors.joining(" "));
  }

  private static String asOperand(Input input) {
    if (input.regularFile() == null) {
      return "-";
    }
    return input.name().startsWith("-") ? "./" + input.name() : input.name();
  }

  private static List<String> readingFlags(Input input) {
    List<String> words = new ArrayList<>();
    Charset encoding = input.options().encoding();
    if (input.isRewritten(LineRewriting.LOGFMT)) {
      words.add("--logfmt");
    } else if (input.options().syntax() != Syntax.DETECTED) {
      words.add("--" + input.options().syntax().name().toLowerCase(Locale.ROOT));
    }
    if (encoding != null) {
      words.addAll(List.of("--encoding", encoding.name()));
    }
    return words;
  }

  /** One word for a shell. What could act on a terminal is written as bytes in octal. */
  private static String quote(String word) {
    if (word.matches("[A-Za-z0-9_./,:-]+")) {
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
