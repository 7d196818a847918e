package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import jless.testing.Documents;
import jless.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code jless FILE} when its output is no terminal, and the input layer behind it. */
class PipeTest {
  private static final String ONE_LINE = "{\"café\":\"東京 😀\"}\n";
  private static final String PRETTY = "{\n  \"café\": \"東京 😀\"\n}\n";

  @TempDir Path directory;

  /** Runs it on a file, on a pipe, and on a pipe that gives a byte at a time; all must agree. */
  private Run everyWay(byte[] bytes, String... flags) throws IOException {
    Files.write(directory.resolve("stdin"), bytes);
    Run piped = Jless.given(bytes).run(flags);
    InputStream trickle =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] into, int at, int length) {
            return super.read(into, at, Math.min(1, length));
          }
        };
    assertThat(Jless.given(trickle).run(flags)).isEqualTo(piped);
    assertThat(
            new Jless()
                .in(directory)
                .run(Stream.concat(Stream.of(flags), Stream.of("stdin")).toArray(String[]::new)))
        .isEqualTo(piped);
    return piped;
  }

  private Run everyWay(String text, String... flags) throws IOException {
    return everyWay(text.getBytes(UTF_8), flags);
  }

  private static byte[] gzip(String... members) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (String member : members) {
      try (OutputStream out = new GZIPOutputStream(all)) {
        out.write(member.getBytes(UTF_8));
      }
    }
    return all.toByteArray();
  }

  @Test
  void tokensArePrintedAsWritten() throws IOException {
    assertThat(
            everyWay("[9007199254740993,1.10,1e400,-0,\"\\u6771\",{ },{\"k\":1,\"k\":2}]\n\n\n")
                .ok())
        .isEqualTo(
            """
            [
              9007199254740993,
              1.10,
              1e400,
              -0,
              "\\u6771",
              {},
              {
                "k": 1,
                "k": 2
              }
            ]
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeIsRecognisedWithOrWithoutAMark(String charset) throws IOException {
    for (String text :
        List.of(
            ONE_LINE,
            "\uFEFF" + ONE_LINE,
            ONE_LINE.replace("\n", "\r\n"),
            PRETTY.replace('\n', '\r'))) {
      assertThat(everyWay(text.getBytes(charset))).isEqualTo(new Run(0, PRETTY, ""));
    }
  }

  @Test
  void legacyEncodingsShowTheirAccents() throws IOException {
    assertThat(everyWay("[\"café €\"]".getBytes("windows-1252")))
        .isEqualTo(
            new Run(
                0,
                "[\n  \"café €\"\n]\n",
                "jless: stdin: read with Windows-1252 text (see --encoding)\n"));
    assertThat(everyWay("\"данные\"".getBytes("KOI8-R"), "--encoding", "koi8-r").ok())
        .isEqualTo("\"данные\"\n");
  }

  @Test
  void compressionIsRecognisedByItsFirstBytes() throws IOException {
    assertThat(everyWay(gzip(ONE_LINE, ONE_LINE)).ok()).isEqualTo(PRETTY + PRETTY);
    assertThat(everyWay(com.github.luben.zstd.Zstd.compress(ONE_LINE.getBytes(UTF_8))).ok())
        .isEqualTo(PRETTY);
    Files.write(directory.resolve("x.yaml.gz"), gzip("a: 1\n"));
    assertThat(new Jless().in(directory).run("get", ".a", "x.yaml.gz").ok()).isEqualTo("1\n");
  }

  @Test
  void aCutArchiveGivesWhatItHasAndAnError() throws IOException {
    byte[] whole = gzip(ONE_LINE);
    assertThat(everyWay(Arrays.copyOf(whole, whole.length - 4)))
        .isEqualTo(new Run(1, PRETTY, "jless: stdin: the compressed data is cut short\n"));
  }

  @Test
  void textLinesPassThroughAndTheFirstIsNamed() throws IOException {
    assertThat(everyWay("{}\nbooting\nweb-1 | {\"a\":1}\n{\"msg\":\"cut\n[]\n"))
        .isEqualTo(
            new Run(
                1,
                "{}\nbooting\nweb-1 | {\n  \"a\": 1\n}\n{\"msg\":\"cut\n[]\n",
                "jless: stdin: line 2, column 1: expected a value, found 'booting'\n"));
  }

  @Test
  void aSyntaxErrorSaysWhereAndWhy() throws IOException {
    assertThat(everyWay("{\"a\":"))
        .isEqualTo(
            new Run(
                1,
                "{\"a\":\n",
                "jless: stdin: line 1, column 6: expected a value, found the end of the input\n"));
    assertThat(everyWay("[".repeat(10_001)).err())
        .contains("column 10001: expected at most 10,000 levels");
  }

  @Test
  void lenientJsonIsNotedUnlessStrictRefusesIt() throws IOException {
    String text = "{loss: NaN, 'hi': -Infinity,} // end\n";
    Run lenient = everyWay(text);
    assertThat(lenient.ok()).isEqualTo("{\n  \"loss\": NaN,\n  \"hi\": -Infinity\n}\n");
    assertThat(lenient.err()).contains("comments", "trailing commas", "NaN");
    assertThat(everyWay(text, "--strict").code()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " \n\t\n"})
  void emptyInputIsSaidToBeSo(String text) throws IOException {
    assertThat(everyWay(text)).isEqualTo(new Run(1, "", "jless: stdin: the input is empty\n"));
  }

  @Test
  void whatCannotBeReadGetsOneLine() throws IOException {
    assertThat(everyWay("\177ELF\2\1\1\0\0\0"))
        .isEqualTo(
            new Run(
                1,
                "",
                "jless: stdin: this is a binary file (an ELF program), not JSON, YAML or text\n"));
    assertThat(new Jless().run("no\033pe.json"))
        .isEqualTo(new Run(1, "", "jless: no\\u001bpe.json: no such file or directory\n"));
    assertThat(new Jless().run("logs")).isEqualTo(new Run(1, "", "jless: logs: is a directory\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--nonsense",
        "-m upside-down shop.json",
        "--scrolloff x shop.json",
        "--json --yaml shop.json",
        "get",
        "search shop.json --type what"
      })
  void wrongUsageExitsWithTwo(String line) {
    Run run = new Jless().run(line.split(" "));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("see 'jless help");
  }

  @Test
  void severalFilesPrintOneAfterAnother() throws IOException {
    Files.writeString(directory.resolve("a.json"), "1");
    Files.writeString(directory.resolve("b.json"), "2");
    assertThat(Jless.given("3").in(directory).run("a.json", "-", "b.json").ok())
        .isEqualTo("1\n3\n2\n");
  }

  @Test
  void aLoneArgumentThatNamesAFileIsThatFileUnlessInputIsPiped() throws IOException {
    Files.writeString(directory.resolve("keys"), "7");
    assertThat(new Jless().in(directory).run("keys").ok()).isEqualTo("7\n");
    assertThat(Jless.given("{\"a\":1}").in(directory).run("keys").ok()).isEqualTo("a\n");
    assertThat(Jless.given("{\"a\":1}").in(directory).run("./keys").ok()).isEqualTo("7\n");
  }

  @Test
  void longRecordsAndManyRecordsAreAllThere() {
    String message = "x".repeat(1 << 20);
    assertThat(Jless.given("{\"m\":\"" + message + "\"} 1 2\n").run().ok())
        .isEqualTo("{\n  \"m\": \"" + message + "\"\n}\n1\n2\n");
    assertThat(
            Jless.given("{\"n\":1}\n".repeat(2_000_000))
                .run("search", "--where", ".n == 1", "--count")
                .ok())
        .isEqualTo("2000000\n");
  }

  @Test
  void nothingFromTheInputActsOnATerminal() {
    Run run =
        Jless.given("{\"\u009b\":\"\u202e\"}\n\033]0;x\7\n")
            .toTerminal()
            .with("NO_COLOR", "1")
            .run("--output", "json");
    assertThat(run.out()).isEqualTo("{\n  \"\\u009b\": \"\\u202e\"\n}\n\\u001b]0;x\\u0007\n");
  }

  @Test
  void colourRulesApplyToPipedOutput() throws IOException {
    Files.writeString(
        directory.resolve(".jless"),
        "color key=/time|date/ yellow\ncolor value=Failed bold #ff0000\ncolor number 208\n");
    assertThat(
            Jless.given("{\"date\":\"x\",\"s\":\"Failed\",\"n\":1}")
                .in(directory)
                .run("--color=always")
                .ok())
        .contains("\033[0;33m\"x\"", "\033[0;1;38;2;255;0;0m\"Failed\"", "\033[0;38;5;208m1");
  }

  @Property(tries = 150, seed = "3")
  void prettyOutputIsTheSameDocument(@ForAll long seed) {
    String text = Documents.valid(new Random(seed), 200);
    String pretty = Jless.given(text).run().ok();
    assertThat(pretty.replaceAll("\\s", "")).isEqualTo(text.replaceAll("\\s", ""));
    assertThat(Jless.given(pretty).run().ok()).isEqualTo(pretty);
  }

  @Test
  void theRedactFlagHoldsInAPipe() {
    String log =
        """
        token=s3cret starting
        web token=s3cret {"a":[{"token":{"x":"s3cret"}}],"log":"{\\"token\\":\\"s3cret\\"}","n":1.50}
        """;

    assertThat(Jless.given(log).run("--redact", "token").out())
        .contains("starting", "\"token\": \"[REDACTED]\"", "1.50")
        .doesNotContain("s3cret");
    assertThat(Jless.given("{\"token\":\"s3cret\"}").run("--redact", "token", "-p", ".token").ok())
        .isEqualTo("\"[REDACTED]\"\n");
    assertThat(Jless.given("token: s3cret # s3cret\n").run("--yaml", "--redact", "token").ok())
        .contains("[REDACTED]")
        .doesNotContain("s3cret");
    assertThat(Jless.given("{\"token\":1,\"a\":[").run("--redact", "token").code()).isEqualTo(1);
  }
}
