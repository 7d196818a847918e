package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import jless.cli.commands.Exit;
import jless.cli.commands.Host;
import jless.cli.manual.Reference;
import jless.terminal.Terminal;
import jless.terminal.Tty;

/** What the build asks of the program, by the system property {@code jless.build}. */
final class BuildSteps {
  private static final String RECORD =
      """
      {"time":"2026-01-15T10:30:01.456Z","level":"info","msg":"café \\u6771 ✅","n":[1.5,null,true,{}],"o":{"a b":"%s"}}
      """
          .formatted("long ".repeat(40));

  private static final String KEYS =
      "jjk5jGg/info\rnN?\\[a-c\\]f\\W\r*cCeE  mm\4\25\6JK$0wb.;zz\033[BWWLjlL"
          + ":set relativenumber\r&.level == \"info\"\rG&\r:goto .o\ryp\033OP:q\r:exit\r";

  private BuildSteps() {}

  static int run(String step, Host host) throws IOException {
    if (step.startsWith("train")) {
      train(step.equals("train-viewer"));
    } else {
      host.out()
          .write((step.equals("man") ? Reference.manPage() : Reference.markdown()).getBytes(UTF_8));
    }
    return Exit.OK;
  }

  /** Goes down the common paths once, so that the JVM can put their classes in its AOT cache. */
  private static void train(boolean viewerOnly) throws IOException {
    Path directory = Files.createTempDirectory("jless-");
    Path log = Files.writeString(directory.resolve("log.json"), RECORD.repeat(5_000));
    Path array =
        Files.writeString(
            directory.resolve("array.json"), "[" + (RECORD + ",").repeat(8_000) + "{}]");
    Path edited =
        Files.writeString(
            directory.resolve("edited.json"),
            "[1,{\"id\":2},"
                + (RECORD + ",").repeat(7_000).replaceFirst("null", "[3]")
                + "{\"a\":1}]");
    Path config =
        Files.writeString(
            directory.resolve(".jless"),
            "set scrolloff=2\ncolor key bold blue\ncolor key=/^t/ red\nset theme=dark\n");
    try {
      for (String line : List.of("array.json", "log.json", "-N -r log.json", "")) {
        run(line, directory, true);
      }
      if (viewerOnly) {
        return;
      }
      run("diff array.json edited.json", directory, true);
      for (String line :
          List.of(
              "array.json",
              "get [-2].o array.json",
              "schema array.json",
              "flatten --limit 9",
              "log log.json",
              "log --level warn --since 10:00 log.json",
              "count .level log.json",
              "count .n[0] --by .level log.json",
              "size array.json",
              "diff array.json edited.json",
              "--where .level --sort -time --take 2 --output csv log.json",
              "search --where .level==\"info\" --count log.json",
              "search caf --emit object",
              "jq -c select(.level==\"info\")|{time,n:(.n|map(numbers+1)),m:\"\\(.msg|test(\"a\"))\"} log.json",
              "jq -n [range(3)]|sort_by(-.)|add",
              "--yaml --output json",
              "--help")) {
        run(line, directory, false);
      }
    } finally {
      for (Path path : List.of(log, array, edited, config, directory.resolve("keys"), directory)) {
        Files.delete(path);
      }
    }
  }

  private static void run(String line, Path directory, boolean viewing) throws IOException {
    Host real = Host.real(); // Its checks are run too, so that their classes are recorded.
    Terminal terminal = Tty.detached(Files.writeString(directory.resolve("keys"), KEYS));
    OutputStream nowhere = new FileOutputStream("/dev/null");
    Host host =
        new Host(
            new ByteArrayInputStream(RECORD.getBytes(UTF_8)),
            nowhere,
            real.err(),
            Map.of(),
            directory,
            descriptor -> real.isTerminal().test(Host.IN) || (viewing && descriptor == Host.OUT),
            real.inIsPipe(),
            () -> terminal);
    int code = new Cli(host).run(line.isEmpty() ? List.of() : List.of(line.split(" ")));
    if (code != (line.startsWith("diff") ? Exit.DIFFERENT : Exit.OK)) {
      throw new IllegalStateException("'jless " + line + "' exited with " + code);
    }
  }
}
