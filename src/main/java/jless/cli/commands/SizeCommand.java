package jless.cli.commands;

import java.util.ArrayList;
import java.util.List;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.format.AlignedRows;
import jless.format.Bars;
import jless.format.Numbers;
import jless.json.JsonPath;
import jless.json.JsonWriter;
import jless.output.schema.Schema;
import jless.output.schema.SchemaSink;
import jless.output.schema.Sizes;
import jless.query.Query;
import jless.query.driver.StreamDriver;
import org.jspecify.annotations.Nullable;

/** {@code jless size}. */
public final class SizeCommand extends Subcommand {
  private static final Flag MIN_SHARE =
      Flag.of(
          "--min-share",
          "PERCENT",
          "Print the paths with at least this share of the bytes. Default: 1.");

  public SizeCommand() {
    super("size", "[PATH] [FILE...]", "Show how many bytes each path takes.");
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(List.of(MIN_SHARE), RowOutput.FLAGS, Inputs.flags());
  }

  @Override
  public int run(Invocation invocation) {
    List<String> operands = invocation.arguments.operands();
    boolean hasPath = !operands.isEmpty() && Inputs.startWithPath(invocation.host, operands, false);
    JsonPath path = hasPath ? JsonPath.parse(operands.getFirst()) : JsonPath.ROOT;
    Query query = invocation.query();
    Report report = new Report(invocation, path, leastShare(invocation.arguments));
    SchemaSink schemas = new SchemaSink(Schema.Options.SIZES, !query.spansInputs(), report::print);
    StreamDriver.Summary run =
        invocation.run(
            query,
            operands.subList(hasPath ? 1 : 0, operands.size()),
            hasPath ? new AtPath(path, query, schemas) : schemas);
    report.finish();
    if (report.hasFound) {
      return Exit.after(run, Exit.OK);
    }
    if (query.choosesRecords() && !hasPath) {
      invocation.say("no record is chosen");
      return Exit.after(run, Exit.NO_MATCH);
    }
    if (run.isSound()) {
      invocation.say(
          "there is nothing at "
              + path
              + (query.choosesRecords() ? " in any chosen record; the path starts at each" : ""));
    }
    return Exit.after(run, Exit.NOT_FOUND);
  }

  private static double leastShare(Arguments arguments) {
    String text = arguments.value(MIN_SHARE, "1");
    double percent =
        text.matches("([0-9]{1,3}|[0-9]{0,3}\\.[0-9]+)%?")
            ? Double.parseDouble(text.replace("%", ""))
            : -1;
    if (percent < 0 || percent > 100) {
      throw new UserException("--min-share: '" + text + "' is not a percentage such as 5 or 0.1");
    }
    return percent;
  }

  /** Prints the sizes of each input. */
  private static final class Report {
    private final Invocation invocation;
    private final String start;
    private final double leastPercent;
    private final @Nullable RowOutput rows;
    private boolean hasFound;

    Report(Invocation invocation, JsonPath path, double leastPercent) {
      this.invocation = invocation;
      this.start = path.steps().isEmpty() ? "" : path.toString();
      this.leastPercent = leastPercent;
      this.rows = RowOutput.of(invocation);
    }

    void print(Schema schema, @Nullable String file) {
      Sizes all = schema.sizes();
      if (all.count() == 0) {
        return;
      }
      hasFound = true;
      double least = all.bytes() * leastPercent / 100;
      if (rows != null) {
        all.forEach(start, least, (path, sizes) -> rows.add(json(file, path, sizes)));
      } else {
        List<List<String>> table = new ArrayList<>();
        all.forEach(start, least, (path, sizes) -> table.add(cells(path, sizes, all.bytes())));
        AlignedRows.write(
            table,
            column -> column < 4,
            line -> FileLabel.write(invocation.out(), file).write(line).newline());
      }
      List<String> sealed = new ArrayList<>();
      all.forEach(
          start,
          least,
          (path, sizes) -> {
            if (sizes.sealed()) {
              sealed.add(path);
            }
          });
      if (!sealed.isEmpty()) {
        invocation.say(
            "there are too many paths to show what is in "
                + sealed.getFirst()
                + (sealed.size() == 1 ? "" : " and " + Numbers.counted(sealed.size() - 1, "other"))
                + "; name one to measure it alone");
      }
    }

    private static List<String> cells(String path, Sizes sizes, long whole) {
      return List.of(
          Numbers.bytes(sizes.bytes()),
          Bars.share(sizes.bytes(), whole),
          Bars.bar(sizes.bytes(), whole),
          sizes.count() == 1 ? "" : Numbers.grouped(sizes.count()) + " ×",
          path);
    }

    private static String json(@Nullable String file, String path, Sizes sizes) {
      return JsonWriter.toString(
          json -> {
            json.beginObject();
            if (file != null) {
              json.key("file").string(file);
            }
            json.key("path").string(path);
            json.key("bytes").token(Long.toString(sizes.bytes()));
            json.key("count").token(Long.toString(sizes.count())).end();
          });
    }

    void finish() {
      if (rows != null && hasFound) {
        rows.finish();
      }
    }
  }
}
