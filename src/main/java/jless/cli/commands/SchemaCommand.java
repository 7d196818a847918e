package jless.cli.commands;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.format.Characters;
import jless.format.Numbers;
import jless.format.Out;
import jless.json.JsonString;
import jless.output.schema.Schema;
import jless.output.schema.SchemaReports;
import jless.output.schema.SchemaSink;
import jless.output.schema.SchemaTable;
import jless.query.Query;
import jless.query.driver.StreamDriver;
import org.jspecify.annotations.Nullable;

/** {@code jless schema} and the subcommands that show part of a schema. */
public final class SchemaCommand extends Subcommand {
  /** What it is called, which decides what it shows. */
  public enum Name {
    SCHEMA("Show each path's types, how often it is present, and examples."),
    SHAPE(SCHEMA.summary),
    PATHS("List the paths."),
    KEYS("List the distinct keys, sorted.");

    private final String summary;

    Name(String summary) {
      this.summary = summary;
    }
  }

  private static final Flag FORMAT =
      Flag.of("--format", "text|jsonl|json", "How to print it. Default: text.");
  private static final Flag NO_COLLAPSE =
      Flag.of("--no-collapse", "", "Keep each array index and each key of a map apart.");
  private static final Flag PATHS_ONLY = Flag.of("--paths-only", "", "Print only the paths.");
  private static final Flag UNIONIZE =
      Flag.of("-u --unionize", "", "Print JSON in the form of the data, with types for values.");
  private static final Flag EXAMPLES =
      Flag.of("--examples", "N", "Keep this many examples for a path. Default: 3.");
  private static final Flag MAX_PATHS =
      Flag.of("--max-paths", "N", "Keep no more paths than this. Default: 100000.");

  private final Name name;
  private long items;

  public SchemaCommand(Name name) {
    super(name.name().toLowerCase(Locale.ROOT), "[FILE...]", name.summary);
    this.name = name;
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(
        switch (name) {
          case SCHEMA, SHAPE ->
              List.of(FORMAT, NO_COLLAPSE, PATHS_ONLY, UNIONIZE, EXAMPLES, MAX_PATHS);
          case PATHS -> List.of(FORMAT, NO_COLLAPSE, MAX_PATHS);
          case KEYS -> List.of(MAX_PATHS);
        },
        Inputs.flags());
  }

  @Override
  public int run(Invocation invocation) {
    Arguments arguments = invocation.arguments;
    Schema.Options usual = Schema.Options.DEFAULT;
    boolean showsExamples = name != Name.PATHS && name != Name.KEYS && !arguments.has(UNIONIZE);
    Schema.Options options =
        new Schema.Options(
            !arguments.has(NO_COLLAPSE),
            showsExamples ? arguments.count(EXAMPLES, usual.examples()) : 0,
            arguments.size(MAX_PATHS, usual.maxPaths()),
            false);
    Query query = invocation.query();
    SchemaSink sink =
        new SchemaSink(
            options,
            !query.spansInputs(),
            (schema, file) -> {
              show(invocation, schema, file);
              if (schema.isTruncated()) {
                String most = Numbers.counted(options.maxPaths(), "path");
                invocation.say("there are more than " + most + "; --max-paths shows more");
              }
            });
    StreamDriver.Summary run = invocation.run(query, arguments.operands(), sink);
    if (arguments.value(FORMAT, "").equals("json") && !arguments.has(UNIONIZE)) {
      invocation.out().write(items == 0 ? "[]\n" : "\n]\n");
    }
    return Exit.after(run, Exit.OK);
  }

  private void show(Invocation invocation, Schema schema, @Nullable String file) {
    Arguments arguments = invocation.arguments;
    Out out = invocation.out();
    Consumer<String> lines = line -> FileLabel.write(out, file).text(line).newline();
    String format = arguments.value(FORMAT, "text");
    boolean pathsOnly = name == Name.PATHS || arguments.has(PATHS_ONLY);
    if (name == Name.KEYS) {
      schema.keys().forEach(key -> lines.accept(Characters.safe(key)));
    } else if (arguments.has(UNIONIZE)) {
      Optional.of(SchemaReports.merged(schema)).filter(json -> !json.isEmpty()).ifPresent(lines);
    } else if (format.equals("text") && !pathsOnly) {
      SchemaTable.write(schema, !arguments.has(NO_COLLAPSE), lines);
    } else {
      schema.forEach(
          entry -> {
            if (pathsOnly && entry.path().equals(".")) {
              return;
            }
            if (format.equals("text")) {
              lines.accept(entry.path());
              return;
            }
            String json =
                pathsOnly && file == null
                    ? JsonString.quote(entry.path())
                    : SchemaReports.json(entry, file);
            out.write(format.equals("json") ? items++ == 0 ? "[\n  " : ",\n  " : "")
                .text(json)
                .write(format.equals("json") ? "" : "\n");
          });
    }
  }
}
