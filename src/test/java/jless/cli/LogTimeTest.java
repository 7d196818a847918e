package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jless.testing.Await;
import jless.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ranges of time, the functions of predicates, merging, following and the timeline. */
class LogTimeTest {
  private static final long TEN = 1768471200;

  private static final String LOG =
      """
      starting
      {"time":1768471500000,"level":"error","msg":"b"}
        at trace
      {"ts":"2026-01-15T11:01:00+01:00","level":"info","msg":"a"}
      {"msg":"untimed"}
      {"time":"2026-01-15 10:09:00","level":"warn","msg":"c"}
      2026-01-15T10:20:00Z text
      """;

  @TempDir Path directory;

  private static String[] arguments(String... flags) {
    return Stream.concat(Stream.of("log", "-z", "UTC", "--format", "{message()}"), Stream.of(flags))
        .toArray(String[]::new);
  }

  private static String words(Run run) {
    return run.out().strip().replaceAll("\\s+", " ");
  }

  private static String at(long second, String message) {
    return "{\"time\":" + (TEN + second) + ",\"msg\":\"" + message + "\"}\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          --since=10:02;--until=10:09 => starting b at trace c
          --until=2026-01-15T10:01 => starting a untimed
          --since=2026-01-15T11:06:00+01:00 => starting c 2026-01-15T10:20:00Z text
          -zAsia/Tokyo;--since=19:00;--until=19:02;-j => a untimed
          --since=2026-01-15;--until=1768471260;-j => a untimed
          --since=10:02;--take=2;-j => b c
          -j;--where=level() >= "warn" => b c
          -j;--where=level() == 30 || missing level() => a untimed
          -j;--where=time() > "10:02" && time() < "2026-01-15T10:06" => b
          -j;--where=message() startsWith "un" || message() == "c" => untimed c
          """)
  void linesAreChosenByTheirRecognisedParts(String flags, String expected) {
    assertThat(words(Jless.given(LOG).run(arguments(flags.split(";"))))).isEqualTo(expected);
  }

  @Test
  void anAgeCountsBackFromNow() {
    long now = Instant.now().getEpochSecond() - TEN;
    String log = at(now - 7200, "old") + at(now - 4000, "older-than-an-hour") + at(now, "new");
    assertThat(words(Jless.given(log).run(arguments("--since", "1h30m", "--until", "1h"))))
        .isEqualTo("older-than-an-hour");
  }

  @Test
  void aRangeMayPassMidnightAndOtherDatesAreMentioned() {
    String log = at(0, "a") + at(14 * 3600, "midnight") + at(48 * 3600, "later");
    Run run = Jless.given(log).run(arguments("--since", "23:55", "--until", "0:05"));
    assertThat(words(run)).isEqualTo("midnight");
    assertThat(run.err()).contains("taking 23:55 on 2026-01-15");
  }

  @Test
  void whatIsChosenByAndMissingIsSaid() {
    assertThat(Jless.given(at(0, "m")).run("log", "-l", "error").err())
        .contains("no record has a level");
    assertThat(Jless.given(at(0, "m")).run("log", "--level-key", "sev").err()).contains("'sev'");
    assertThat(Jless.given("{\"a\":1}").run("log", "--since", "1h").err())
        .contains("no record has a time");
    assertThat(Jless.given(LOG).run("log", "--since", "1h").err())
        .contains("some records have no time");
    assertThat(Jless.given(LOG).run("log", "--since", "teatime").code()).isEqualTo(2);
    assertThat(Jless.given(LOG).run("log", "--where", "level() > 'loud'").err())
        .contains("not a level");
  }

  @Property(tries = 3, seed = "17")
  void allCoresPrintWhatOneDoes(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder log = new StringBuilder();
    while (log.length() < 2_000_000) {
      log.append(at(random.nextInt(600), "m" + log.length()));
      log.append(("  at " + "x".repeat(random.nextInt(3000)) + "\n").repeat(random.nextInt(60)));
    }
    Run parallel = Jless.given(log.toString()).run(arguments("--since", "10:05", "--summary"));
    assertThat(parallel.out().length()).isBetween(1, log.length() - 100_000);
    assertThat(parallel)
        .isEqualTo(
            Jless.given(log.toString())
                .run(arguments("--since", "10:05", "--summary", "--take", "1G")));
  }

  @Test
  void mergingInterleavesAndKeepsTextWithItsRecord() throws IOException {
    Files.writeString(directory.resolve("api.log"), at(1, "one") + "  at trace\n" + at(3, "three"));
    Files.writeString(
        directory.resolve("db.log"), "{\n\"ts\":\"2026-01-15T10:00:01Z\",\"msg\":\"two\"}");
    Jless jless = new Jless().in(directory);
    assertThat(jless.run(arguments("--merge", "api.log", "db.log")).ok())
        .isEqualTo("api.log | one\napi.log |   at trace\ndb.log  | two\napi.log | three\n");
    assertThat(jless.run(arguments("--merge", "api.log", "db.log", "-G", "api|two")).ok())
        .isEqualTo("db.log  | two\n");
    String colored = jless.run(arguments("--merge", "api.log", "db.log", "--color=always")).ok();
    assertThat(colored.lines().map(line -> line.substring(0, line.indexOf('m'))).distinct())
        .hasSize(2);
    Run missing = jless.run(arguments("--merge", "api.log", "gone.log"));
    assertThat(missing.code()).isEqualTo(1);
    assertThat(missing.err()).contains("gone.log");
  }

  @Test
  void longFilesAreMergedInOrder() throws IOException {
    int count = 30_000;
    for (int file = 0; file < 3; file++) {
      Files.writeString(
          directory.resolve(file + ".log"),
          IntStream.iterate(file, i -> i < count, i -> i + 3)
              .mapToObj(i -> at(i, "" + i))
              .collect(Collectors.joining()));
    }
    assertThat(new Jless().in(directory).run(arguments("--merge", "*.log")).ok().lines())
        .containsExactlyElementsOf(
            IntStream.range(0, count).mapToObj(i -> i % 3 + ".log | " + i).toList());
  }

  @Test
  void severalFilesAreFollowedAcrossRotation() throws IOException {
    Path first = Files.writeString(directory.resolve("a"), at(2, "old"));
    Path second = Files.writeString(directory.resolve("b"), "");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CompletableFuture<Run> run =
        CompletableFuture.supplyAsync(
            () -> new Jless().in(directory).run(out, arguments("-f", "--take", "3", "a", "b")));
    Await.until(() -> out.toString(UTF_8).contains("old"));
    Files.writeString(second, at(3, "appended"), StandardOpenOption.APPEND);
    Await.until(() -> out.toString(UTF_8).contains("appended"));
    Files.move(first, directory.resolve("a.1"));
    Files.writeString(first, at(4, "rotated"));
    Await.until(run::isDone);
    assertThat(run.join().out()).isEqualTo("a | old\nb | appended\na | rotated\n");
  }

  @Test
  void aTimelineCountsByTimeAndLevelInAnyOrder() {
    Run run = Jless.given(LOG).with("COLUMNS", "40").run("log", "-z", "UTC", "--timeline");
    assertThat(run.err()).contains("leaves out 1 record");
    assertThat(run.out().lines())
        .hasSize(1 + 49)
        .startsWith(
            "Records and errors per 10 s: █ error ▒ warn ░ other",
            "2026-01-15 10:01:00  1  0  ░░░░░░░",
            "2026-01-15 10:01:10  0  0")
        .contains("2026-01-15 10:05:00  1  1  ███████")
        .endsWith("2026-01-15 10:09:00  1  0  ▒▒▒▒▒▒▒");
    List<String> lines = IntStream.range(0, 500).mapToObj(i -> at(i * 977L, "m")).toList();
    assertThat(Jless.given(String.join("", lines)).run("log", "--timeline"))
        .isEqualTo(Jless.given(String.join("", lines.reversed())).run("log", "--timeline"));
  }

  @Test
  void inAPipeTheViewersFlagsChooseRecordsToo() {
    assertThat(Jless.given(at(0, "a") + at(1, "b")).run("--where", "msg == 'b'").ok())
        .isEqualTo("{\n  \"time\": 1768471201,\n  \"msg\": \"b\"\n}\n");
    Jless jless = new Jless().with("PATH", System.getenv("PATH"));
    assertThat(jless.run("--mode", "log", "--", "echo", "{\"msg\":\"m\"}").ok()).isEqualTo("m\n");
    assertThat(jless.run("--", "echo").code()).isEqualTo(1);
  }
}
