package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import jless.base.Threads;
import jless.testing.Await;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The query subcommands, their formats and their exit codes. */
class QueryTest {
  @TempDir Path directory;

  private static String shop(String... words) {
    return new Jless()
        .run(Stream.concat(Stream.of(words), Stream.of("shop.json")).toArray(String[]::new))
        .ok()
        .strip();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".users[0].email",
        "root.users[0].email",
        "$.users[0].email",
        "users.0.email",
        "/users/0/email",
        "$['users'][0]['email']",
        "input.users[-3].email",
        ".[\"users\"][0].\"email\""
      })
  void everyFormOfPathWorks(String path) {
    assertThat(shop("get", "--raw", path)).isEqualTo("ada@example.com");
  }

  @Test
  void wildcardsAndRecords() {
    assertThat(shop("get", ".users[*].age"))
        .isEqualTo(shop("get", ".users[].age"))
        .isEqualTo("36\n28\n41");
    assertThat(shop("get", ".address.geo.*")).isEqualTo("69.65\n18.96");
    assertThat(Jless.given("{\"a\":1}\n{\"b\":2}\n{\"a\":3}\n").run("get", ".a").ok())
        .isEqualTo("1\n3\n");
    assertThat(Jless.given("{\"a\":1}\n{\"a\":3}\n").run("get", "input[1].a").ok())
        .isEqualTo("3\n");
  }

  @Test
  void getStopsOnceItHasTheAnswer() {
    assertThat(Jless.given("[{\"c\":1},{\"c\":2},{oops").run("get", "[1].c"))
        .isEqualTo(
            new Run(
                0,
                "2\n",
                "jless: stdin: line 1, column 19: expected a key in double quotes, found 'oops'\n"));
    assertThat(Jless.given("[{\"c\":[1,").run("get", "[0].c").code()).isEqualTo(3);
  }

  @Test
  void exitCodesTellWhatHappened() {
    assertThat(new Jless().run("search", "nowhere", "shop.json").code()).isEqualTo(1);
    assertThat(new Jless().run("get", ".a[", "shop.json").code()).isEqualTo(2);
    assertThat(new Jless().run("get", ".a", "absent.json").code()).isEqualTo(3);
    assertThat(new Jless().run("get", ".a", "shop.json").code()).isEqualTo(4);
    assertThat(new Jless().run("search", "--exists", ".closed_on", "shop.json").code()).isZero();
    assertThat(new Jless().run("search", "--missing", ".closed_on", "shop.json").code())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          .age > 30 && .role == "admin" => 0
          .role == "admin" or .role == 'owner' => 02
          not (.age >= 36) => 1
          .id == 9007199254740993 => 2
          .id == 9007199254740992 || .id == 2.0 => 1
          .email matches /@EXAMPLE\\.(com|io)$/i => 02
          .projects | length > 0 => 0
          .projects contains "tides" => 0
          .email contains ".org" and .user_name startsWith "b" and .role endsWith "k" => 1
          .projects missing => 2
          .projects exists && .age != 36 => 1
          .projects => 01
          """)
  void predicates(String predicate, String users) {
    assertThat(shop("search", "--path", ".users", "--where", predicate).replaceAll("\\D", ""))
        .isEqualTo(users);
  }

  @Test
  void aSyntaxErrorPointsAtItsColumn() {
    assertThat(new Jless().run("search", "--where", ".age = 3", "shop.json").err())
        .isEqualTo("jless: bad predicate at column 6: write == to compare\n  .age = 3\n       ^\n");
  }

  @Test
  void searchMatchesValuesKeysAndTypes() {
    assertThat(shop("search", "ADA")).isEqualTo(".users[0].user_name\n.users[0].email");
    assertThat(shop("search", "-S", "-c", "Books")).isEqualTo("1");
    assertThat(shop("search", "--keys-only", "-r", "^user_", "-1"))
        .isEqualTo(".users[0].user_name");
    assertThat(shop("search", "--key", "email", "--value", ".org", "--emit", "value", "--raw"))
        .isEqualTo("bo@example.org");
    assertThat(shop("search", "--type", "null")).isEqualTo(".closed_on");
    assertThat(shop("find", "42")).isEqualTo(".orders[1].total = 42");
    assertThat(shop("extract", ".orders[*].id")).isEqualTo("\"A-1\"\n\"A-2\"");
    assertThat(shop("search", "tides", "--emit", "parent")).isEqualTo("[\"atlas\",\"tides\"]");
    assertThat(shop("search", "tides", "--emit", "object")).startsWith("{\"id\":1,");
  }

  @Test
  void machineFormatsAreJsonEvenWhenCapped() {
    assertThat(shop("search", "--ai", "Quay"))
        .isEqualTo(
            "{\"path\":\".address.street\",\"preview\":\"\\\"3 Quay Road\\\"\",\"value\":\"3 Quay Road\"}");
    String capped = shop("search", "-f", "json", "--max-output", "50", "example");
    assertThat(capped).isEqualTo("[\n  \".users[0].email\",\n  \".users[1].email\"\n]");
    assertThat(shop("search", "Quay", "--emit", "value", "--max-value-bytes", "5"))
        .isEqualTo("\"3 Qu…");
  }

  @Test
  void csvFollowsRfc4180AndHoldsNoFormula() {
    String records = "{\"a\":\"=1+1\",\"n\":-2}\n{\"a\":\"x,\\\"y\\\"\\nz\",\"@b\":[1]}\n";
    assertThat(Jless.given(records).run("search", "--where", ".a", "--format", "csv").ok())
        .isEqualTo("a,n,'@b\r\n'=1+1,-2,\r\n\"x,\"\"y\"\"\nz\",,[1]\r\n");
  }

  @Test
  void theSchemaTellsTypesPresenceAndExamples() {
    String records = "[{\"a\":\"b\",\"f\":12}, {\"a\":\"c\",\"d\":\"c\"}]";
    assertThat(Jless.given(records).run("schema").ok())
        .isEqualTo(
            """
            .       array   100%  1
              [*]   object  100%  2
                .a  string  100%  2  "b", "c"
                .f  number   50%  1  12
                .d  string   50%  1  "c"
            """);
    assertThat(Jless.given(records).run("-u").ok())
        .isEqualTo("[{\"a\":\"string\",\"d\":\"string\",\"f\":\"number\"}]\n");
    assertThat(Jless.given(records).run("paths").ok()).isEqualTo(".[*]\n.[*].a\n.[*].f\n.[*].d\n");
    assertThat(Jless.given(records).run("keys").ok()).isEqualTo("a\nd\nf\n");
    assertThat(Jless.given(records).run("shape", "--format", "jsonl").ok())
        .contains(
            "{\"path\":\".[*].f\",\"types\":{\"number\":1},\"count\":1,\"presence\":0.5,\"examples\":[12]}");
  }

  @Test
  void globsNameTheirFilesAndTextLinesAreCounted() throws IOException {
    Files.writeString(
        Files.createDirectories(directory.resolve("logs/old")).resolve("a.ndjson"),
        "oops\n{\"n\":1}\n");
    Files.writeString(directory.resolve("logs/b.ndjson"), "{\"n\":2}\n");
    Run run = new Jless().in(directory).run("flatten", "**/*.ndjson");
    assertThat(run.ok()).isEqualTo("logs/b.ndjson:.n = 2\nlogs/old/a.ndjson:.n = 1\n");
    assertThat(run.err()).startsWith("jless: logs/old/a.ndjson: skipped text on 1 line");
  }

  @ParameterizedTest
  @ValueSource(strings = {"search --where .msg --emit object", "get .msg", "flatten", "log", "-"})
  void aLineInASlowPipeComesOutAtOnce(String line) throws IOException {
    Pipe pipe = Pipe.open();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CompletableFuture<Run> run =
        CompletableFuture.supplyAsync(
            () -> Jless.given(Channels.newInputStream(pipe.source())).run(out, line.split(" ")),
            work -> Threads.start("test", work));
    for (String message : List.of("first", "second")) {
      pipe.sink().write(UTF_8.encode("{\"msg\":\"" + message + "\"}\n"));
      Await.until(() -> out.toString(UTF_8).contains(message));
    }
    pipe.sink().close();
    assertThat(run.join().err()).isEmpty();
  }
}
