package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import jless.testing.Documents;
import jless.tui.FakeTerminal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Asks one question of the same records in any form and by any route, and compares the answer with
 * one that is worked out here.
 */
class AgreementTest {
  private static final String SECRET = "mockword";
  private static final Pattern MARK = Pattern.compile("m\\d{6}x");
  private static final Pattern SHELL_WORD = Pattern.compile("'[^']*'|\\S+");
  private static final List<String> LEVELS = List.of("debug", "info", "warn", "error");
  private static final Instant START = Instant.parse("2026-01-15T10:00:00Z");

  /** Enough records for several batches, and for the paths that only large files take. */
  private static final int MANY = 9000;

  private record Entry(int number, int second, int level, boolean late, int status, int millis) {
    String mark() {
      return "m%06dx".formatted(number);
    }

    String time() {
      return START.plusSeconds(second).plusNanos(number * 1000L).toString();
    }

    List<String> members() {
      return List.of(
          "\"time\": \"" + time() + "\"",
          "\"level\": \"" + LEVELS.get(level) + "\"",
          "\"msg\": \"" + (late ? "upstream timeout" : "café ouvert") + "\"",
          "\"mark\": \"" + mark() + "\"",
          "\"ms\": " + millis,
          "\"http\": {\"status\": " + status + "}",
          "\"password\": \"" + SECRET + "\"",
          "\"body\": " + quoted("{\"password\":\"" + SECRET + "\"}"));
    }

    String json() {
      return "{" + String.join(", ", members()) + "}";
    }
  }

  /** Part of a question: its flags, the keys that ask the same or null, and what it does. */
  private record Part(List<String> flags, String keys, UnaryOperator<List<Entry>> answer) {}

  private enum Form {
    LINES,
    PIPE,
    GZIP,
    PRETTY,
    ARRAY,
    WRAPPER,
    YAML,
    AMONG_TEXT,
    DOCKER,
    MERGE
  }

  private enum Route {
    PRINT(""),
    JSONL("--output jsonl"),
    YAML("--output yaml"),
    CSV("--output csv"),
    GET("get .mark"),
    FLATTEN("flatten"),
    SEARCH("search --emit object --where mark"),
    COUNT("count .mark --format jsonl"),
    JQ("jq -c ."),
    LOG("log"),
    VIEWER("--mode data"),
    VIEWER_LOG("--mode log"),
    VIEWER_TABLE("--mode table"),
    VIEWER_KEYS(""),
    /** The command line that the viewer copies, run again. */
    VIEWER_COMMAND("");

    private final String words;

    Route(String words) {
      this.words = words;
    }
  }

  @Property(tries = 250, seed = "21")
  void everyRouteGivesTheSameRecords(@ForAll Random random) throws IOException {
    Route route = Documents.pick(random, Route.values());
    Form form = Documents.pick(random, Form.values());
    List<Entry> entries = entries(random, random.nextInt(12) == 0 ? MANY : 2 + random.nextInt(200));
    List<Part> question = question(random, route);
    Path folder = Files.createTempDirectory("agreement");
    try {
      List<String> words = new ArrayList<>(write(form, entries, folder));
      String output = ask(route, question, words, random, folder);

      List<Entry> wanted = entries;
      for (Part part : question) {
        wanted = part.answer().apply(wanted);
      }
      List<String> flags = question.stream().flatMap(part -> part.flags().stream()).toList();
      if (route == Route.LOG
          && flags.contains("--take")
          && !flags.contains("--level")
          && !flags.contains("--where")) {
        // In a log, a text line that is chosen counts for the take.
        long take = Long.parseLong(flags.get(flags.indexOf("--take") + 1));
        wanted =
            wanted.stream()
                .limit(take - output.lines().filter("restarted"::equals).count())
                .toList();
      }
      List<String> marks = wanted.stream().map(Entry::mark).toList();
      List<String> found =
          MARK.matcher(output).results().map(MatchResult::group).distinct().toList();
      String asked = form + " " + route + " " + question.stream().map(Part::flags).toList();
      if (route == Route.COUNT) {
        assertThat(new TreeSet<>(found)).as(asked).isEqualTo(new TreeSet<>(marks));
      } else {
        assertThat(found).as(asked).isEqualTo(marks);
      }
      if (question.getFirst().flags().contains("--redact")) {
        assertThat(output.contains(SECRET)).as(asked).isFalse();
      }
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static List<Entry> entries(Random random, int count) {
    List<Entry> entries = new ArrayList<>();
    for (int number = 0; number < count; number++) {
      int status = Documents.pick(random, new Integer[] {200, 404, 500, 502});
      entries.add(
          new Entry(
              number,
              number * 3600 / count,
              random.nextInt(4),
              random.nextBoolean(),
              status,
              random.nextInt(count)));
    }
    return entries;
  }

  /** Some parts, of which at least one chooses records, in the order in which they apply. */
  private static List<Part> question(Random random, Route route) {
    int least = random.nextInt(LEVELS.size());
    int tail = 1 + random.nextInt(60);
    int take = 1 + random.nextInt(20);
    List<Part> parts =
        new ArrayList<>(
            List.of(
                test("--since", "10:20", ":since 10:20<CR>", entry -> entry.second() >= 20 * 60),
                test(
                    "--until",
                    "10:39:59.999999",
                    ":until 10:39:59.999999<CR>",
                    entry -> entry.second() < 40 * 60),
                test(
                    "--level",
                    LEVELS.get(least),
                    ":level " + LEVELS.get(least) + "<CR>",
                    entry -> entry.level() >= least),
                test(
                    "--where",
                    ".http.status >= 500",
                    "&.http.status >= 500<CR>",
                    entry -> entry.status() >= 500),
                test("--where", "level() >= \"info\"", null, entry -> entry.level() >= 1),
                test("--grep", "timeout", null, Entry::late),
                new Part(
                    List.of("--tail", "" + tail),
                    null,
                    all -> all.subList(Math.max(0, all.size() - tail), all.size())),
                new Part(
                    List.of("--sort", "-ms"),
                    null,
                    all ->
                        all.stream()
                            .sorted(Comparator.comparing(entry -> -entry.millis()))
                            .toList()),
                new Part(
                    List.of("--take", "" + take), null, all -> all.stream().limit(take).toList())));
    parts.removeIf(part -> route == Route.VIEWER_KEYS && part.keys() == null);
    Part sure = parts.get(random.nextInt(parts.size()));
    parts.removeIf(part -> part != sure && random.nextInt(4) > 0);
    if (random.nextInt(3) == 0) {
      parts.addFirst(
          new Part(List.of("--redact", "password"), ":set redact=password<CR>", all -> all));
    }
    return parts;
  }

  private static Part test(String flag, String value, String keys, Predicate<Entry> test) {
    return new Part(List.of(flag, value), keys, all -> all.stream().filter(test).toList());
  }

  /** Writes the records to files, and returns the operands that name them. */
  private static List<String> write(Form form, List<Entry> entries, Path folder)
      throws IOException {
    String text =
        switch (form) {
          case LINES, PIPE, GZIP -> joined(entries, Entry::json, "\n");
          case PRETTY ->
              joined(
                  entries, entry -> "{\n  " + String.join(",\n  ", entry.members()) + "\n}", "\n");
          case ARRAY -> "[" + joined(entries, Entry::json, ",") + "]";
          case WRAPPER ->
              "{\"total\": 1, \"items\": [" + joined(entries, Entry::json, ",\n") + "]}";
          case YAML -> joined(entries, entry -> "---\n" + String.join("\n", entry.members()), "\n");
          case AMONG_TEXT ->
              joined(
                  entries,
                  entry -> (entry.number() % 37 == 5 ? "restarted\n" : "") + entry.json(),
                  "\n");
          case DOCKER -> joined(entries, AgreementTest::inDockerEnvelope, "\n");
          case MERGE -> joined(everyOther(entries, 0), Entry::json, "\n");
        };
    String name = form == Form.YAML ? "a.yaml" : "a.log";
    try (OutputStream file = Files.newOutputStream(folder.resolve(name));
        OutputStream out = form == Form.GZIP ? new GZIPOutputStream(file) : file) {
      out.write(text.getBytes(UTF_8));
    }
    if (form == Form.MERGE) {
      Files.writeString(folder.resolve("b.log"), joined(everyOther(entries, 1), Entry::json, "\n"));
      return List.of("--merge", name, "b.log");
    }
    return form == Form.PIPE ? List.of() : List.of(name);
  }

  private static String joined(List<Entry> entries, Function<Entry, String> text, String between) {
    return entries.stream().map(text).collect(Collectors.joining(between, "", "\n"));
  }

  private static List<Entry> everyOther(List<Entry> entries, int first) {
    return entries.stream().filter(entry -> entry.number() % 2 == first).toList();
  }

  private static String inDockerEnvelope(Entry entry) {
    return "{\"log\":"
        + quoted(entry.json() + "\n")
        + ",\"stream\":\"stdout\",\"time\":\""
        + entry.time()
        + "\"}";
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  /** Returns what is printed, or what the viewer saves. The flags are typed in any order. */
  private static String ask(
      Route route, List<Part> question, List<String> operands, Random random, Path folder)
      throws IOException {
    List<String> words =
        new ArrayList<>(List.of((route.words + " --timezone UTC").strip().split(" ")));
    List<Part> shuffled = new ArrayList<>(question);
    Collections.shuffle(shuffled, random);
    StringBuilder keys = new StringBuilder();
    for (Part part : shuffled) {
      if (route == Route.VIEWER_KEYS) {
        keys.append(part.keys());
      } else {
        words.addAll(part.flags());
      }
    }
    words.addAll(operands);
    byte[] piped = operands.isEmpty() ? Files.readAllBytes(folder.resolve("a.log")) : new byte[0];
    Jless jless = Jless.given(piped);
    if (!route.name().startsWith("VIEWER")) {
      return jless.in(folder).run(words.toArray(String[]::new)).out();
    }
    if (route == Route.VIEWER_COMMAND) {
      return runCopied(jless.in(folder), words, piped, folder);
    }
    Path saved = folder.resolve(route == Route.VIEWER_TABLE ? "out.csv" : "out.jsonl");
    FakeTerminal terminal = FakeTerminal.typing(keys + ":%write " + saved + "<CR>:quit<CR>");
    assertThat(jless.in(folder).at(terminal).run(words.toArray(String[]::new)).code()).isZero();

    return Files.exists(saved) ? Files.readString(saved) : "";
  }

  private static String runCopied(Jless jless, List<String> words, byte[] piped, Path folder) {
    FakeTerminal terminal = FakeTerminal.typing(":set clipboard=osc52<CR>y|:quit<CR>");
    assertThat(jless.at(terminal).run(words.toArray(String[]::new)).code()).isZero();
    String[] copied =
        SHELL_WORD
            .matcher(terminal.clipboard())
            .results()
            .skip(1)
            .map(word -> word.group().replace("'", ""))
            .toArray(String[]::new);
    return Jless.given(piped).in(folder).run(copied).out();
  }
}
