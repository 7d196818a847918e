package jless.cli.commands;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.json.JsonPath;
import jless.log.stream.Merger;
import jless.log.stream.RecordExtractor;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.Store;
import jless.source.convert.LineFilter;
import jless.source.convert.Logfmt;
import jless.source.convert.SplitLines;

/** The converters that make logs of inputs: logfmt, split lines, a path to records, and merging. */
final class LogInputs {
  static final Flag LOGFMT = Flag.of("--logfmt", "", "Read lines of key=value pairs as records.");
  static final Flag RECORDS =
      Flag.of("--records", "PATH", "Read only the records in the array at this path.");
  static final Flag MERGE = Flag.of("--merge", "", "Interleave the files by time, as one log.");

  /** A file is searched for Docker's and CRI's lines in this many of its first bytes. */
  private static final int HEAD_BYTES = 1 << 16;

  private LogInputs() {}

  /** An input as --logfmt and --records have it. */
  static Input asFlagsSay(Invocation invocation, Input raw) {
    Arguments arguments = invocation.arguments;
    Input input = raw;
    if (arguments.has(LOGFMT)) {
      input =
          joined(input)
              .converted((sources, out) -> copy(sources, new Logfmt(out)), LOGFMT.longName());
    }
    String path = arguments.value(RECORDS);
    if (path != null) {
      Dialect dialect = Inputs.dialect(arguments, Dialect.LENIENT);
      input =
          input.converted(
              new RecordExtractor(JsonPath.parse(path), dialect, raw::notice),
              RECORDS.longName(),
              path);
    }
    return input;
  }

  /** The inputs as logs: with split lines joined, and as one if they are merged or all followed. */
  static List<Input> asLogs(Invocation invocation, List<Input> inputs) {
    List<Input> logs = inputs.stream().map(LogInputs::joined).toList();
    boolean merges =
        invocation.arguments.has(MERGE) || (logs.size() > 1 && logs.getFirst().isFollowed());
    if (!merges) {
      return logs;
    }
    if (Inputs.dialect(invocation.arguments, Dialect.LOG) == Dialect.STRICT) {
      throw new UserException("--strict cannot read merged inputs, as their lines get labels");
    }
    List<String> labels = Merger.labelsOf(logs);
    invocation.config.setLogSources(labels);
    return List.of(Input.combined(logs, new Merger(labels, invocation.config.recognition())));
  }

  private static Input joined(Input input) {
    return input.converted(
        new Input.Converter() {
          @Override
          public boolean keepsYaml() {
            return true;
          }

          @Override
          public boolean isNeededFor(Store file) {
            byte[] head = new byte[(int) Math.min(HEAD_BYTES, file.size())];
            file.read(0, head, 0, head.length);
            return SplitLines.mayOccurIn(head);
          }

          @Override
          public void convert(List<Input> sources, OutputStream out) throws IOException {
            copy(sources, new SplitLines(out));
          }
        });
  }

  private static void copy(List<Input> sources, LineFilter filter) throws IOException {
    try (filter) {
      sources.getFirst().copyTo(filter);
    }
  }
}
