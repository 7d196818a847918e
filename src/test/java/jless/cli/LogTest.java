package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code jless log}. */
class LogTest {
  private static final String REQUEST =
      """
      {"ts":"2026-01-15T10:30:01.456Z","level":"info","msg":"done","logger":"web","caller":"r.go:1","http":{"method":"GET","token":"s3"},"k8s_pod":"a b"}
      """;
  private static final String HEADLINE = "2026-01-15T10:30:01.456 INFO  web: done (r.go:1)";

  private static String log(String input, String... flags) {
    return Jless.given(input)
        .run(Stream.concat(Stream.of("log", "-z", "UTC"), Stream.of(flags)).toArray(String[]::new))
        .ok()
        .stripTrailing();
  }

  private static String sample(String name) throws IOException {
    return Files.readString(Path.of("testdata", name));
  }

  @Test
  void soAreTheDocumentedShapesOfOthers() throws IOException {
    assertThat(log(sample("logs/documented.jsonl")).lines())
        .hasSize(12)
        .allSatisfy(
            line ->
                assertThat(line).matches("2026-01-15T10:30:01.456 WARN  [a-z-]+: disk low( .*)?"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1768473001.456",
        "1768473001456",
        "1768473001456000",
        "1768473001456000000",
        "\"2026-01-15 12:30:01,456+0200\""
      })
  void timesAreIsoOrEpochInAnyUnit(String time) {
    assertThat(log("{\"@timestamp\":" + time + ",\"msg\":\"\"}"))
        .isEqualTo("2026-01-15T10:30:01.456");
  }

  @Test
  void timesCanBeFormattedShiftedOrRelative() throws IOException {
    assertThat(log(REQUEST, "-n", "-z", "Asia/Tokyo", "-T", "%d %b %H:%M%:z"))
        .startsWith("15 Jan 19:30+09:00 INFO");
    assertThat(log(sample("app.jsonl"), "--relative-time", "-j"))
        .startsWith("+0.000s INFO")
        .contains("\n+1.336s DEBUG");
    assertThat(log("{\"time\":\"teatime\",\"msg\":\"x\"}")).isEqualTo("teatime x");
  }

  @Test
  void layouts() {
    assertThat(log(REQUEST)).isEqualTo(HEADLINE + " http.method=GET http.token=s3 k8s_pod=\"a b\"");
    assertThat(log(REQUEST, "--layout", "block", "-e", "http.token,k8s_*"))
        .isEqualTo(
            "2026-01-15T10:30:01.456  INFO: web done (r.go:1)\n              http.method: GET");
    assertThat(log("x {\"a\": [1]}", "--layout", "pretty"))
        .isEqualTo("x {\n  \"a\": [\n    1\n  ]\n}");
    assertThat(log("{\"a\": 1.0}\n{\n \"b\": 2\n}", "--layout", "json"))
        .isEqualTo("{\"a\": 1.0}\n{\"b\":2}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " =>",
      quoteCharacter = '`',
      ignoreLeadingAndTrailingWhitespace = false,
      textBlock =
          """
          -n =>
          -i k8s_* => k8s_pod="a b"
          -e http => k8s_pod="a b"
          --first k8s_pod -e *.token => k8s_pod="a b" http.method=GET
          --lift http => method=GET token=s3 k8s_pod="a b"
          -M 2 => http.method=GE… http.token=s3 k8s_pod="a …"
          """)
  void fieldsCanBeChosen(String flags, String fields) {
    assertThat(log(REQUEST, flags.split(" "))).isEqualTo(HEADLINE + Objects.toString(fields, ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--layout=line",
        "--layout=block",
        "--layout=pretty",
        "--layout=json",
        "--format={.}"
      })
  void aRedactedValueIsInNoLayout(String layout) {
    assertThat(log(REQUEST, layout, "--redact", "TOKEN"))
        .contains("[REDACTED]")
        .doesNotContain("s3");
  }

  @Test
  void norInALineThatIsNoRecord() {
    assertThat(
            log(
                "x {\"token\":\"s\\\"3\",\"a\":1} y\n{\"b\":{\"my.Token\": [\"s3\"\nz",
                "--redact",
                "token"))
        .isEqualTo(
            "x {\"token\":\"[REDACTED]\",\"a\":1} y\n{\"b\":{\"my.Token\": \"[REDACTED]\"\nz");
  }

  @Test
  void aPredicateSeesTheRecordInsideDockersWrapping() throws IOException {
    assertThat(log(sample("logs/documented.jsonl"), "--where", ".logger == \"docker\" && .stream"))
        .endsWith("docker: disk low stream=stdout");
  }

  @Test
  void jsonOnlyInTheJsonLayoutLeavesNothingButJson() {
    assertThat(log("up\nweb-1 | {\"a\":1}\n", "--layout", "json", "-j")).isEqualTo("{\"a\":1}");
  }

  @Test
  void repeatedValuesCanBeElided() {
    assertThat(log("{\"a\":1,\"b\":1}\n{\"a\":1,\"b\":2}", "--elide"))
        .isEqualTo("a=1 b=1\na=↑ b=2");
  }

  @Test
  void keysCanBeNamed() {
    assertThat(
            log(
                "{\"a\":{\"what\":\"hi\",\"how\":50},\"msg\":\"x\"}",
                "--message-key",
                "a.what",
                "--level-key",
                ".a.how"))
        .isEqualTo("ERROR hi msg=x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          -l warn => text m3 m5
          -l warn -j => m3 m5
          --where .n>3 => text m4 m5
          -l error --take 1 => text m3
          -G M[24] => m2 m4
          -G m[24] -v --take 2 => m1 text
          -G m4 -B 1 -A 1 => m3 m4 m5
          -G m[15] -A 1 => m1 text -- m5
          """)
  void recordsCanBeChosen(String flags, String expected) {
    String records =
        """
        {"msg":"m1","level":20,"n":1}
        text
        {"msg":"m2","level":"info","n":2}
        {"msg":"m3","level":"ERR","n":3}
        {"msg":"m4","level":"trace","n":4}
        {"msg":"m5","n":5}
        """;
    assertThat(log(records, (flags + " --format {msg}").split(" ")).replace('\n', ' '))
        .isEqualTo(expected);
  }

  @Test
  void textAndPrefixesStayAndLongJsonCanBeLeftAlone() {
    String input =
        "web-1 | {\"msg\":\"a\"}\n404 not found\n{\n  \"msg\": \"b\"\n}\n[{\"msg\":\"c\"},{\"msg\":\"d\"}]\n";
    assertThat(log(input)).isEqualTo("web-1 | a\n404 not found\nb\nc\nd");
    assertThat(log(input, "--max-lines", "2")).contains("{\n  \"msg\": \"b\"\n}");
    assertThat(Jless.given(input).run("log", "--summary", "-j").err())
        .isEqualTo("jless: 4 records, 1 text line, 1 filtered out\n");
    assertThat(Jless.given(input).run("log", "--strict").code()).isEqualTo(1);
  }

  @Test
  void onlyATextLinesColoursReachTheTerminal() {
    String input =
        "\033[31mred\033[0m\033]0;title\7\033[2J!\n{\"msg\":\"\\u001b[31m\\u0000\",\"\\u001b\":\"\\u009b\"}\n";
    assertThat(log(input)).isEqualTo("red!\n\\u001b[31m\\u0000 \\u001b=\"\\u009b\"");
    assertThat(Jless.given(input).toTerminal().run("log").ok())
        .startsWith("\033[31mred\033[0m!")
        .doesNotContain("\033[31m\\");
  }

  @Test
  void colourFollowsTheFlagAndThenTheEnvironment() {
    assertThat(Jless.given(REQUEST).with("FORCE_COLOR", "1").run("log").ok()).contains("\033[");
    assertThat(Jless.given(REQUEST).with("NO_COLOR", "1").run("log", "--color", "always").ok())
        .contains("\033[");
    assertThat(Jless.given(REQUEST).toTerminal().with("NO_COLOR", "1").run("log").ok())
        .doesNotContain("\033");
    assertThat(Jless.given(REQUEST).toTerminal().with("TERM", "dumb").run("log").ok())
        .doesNotContain("\033");
  }

  @Test
  void aCommandsOutputIsFormattedAndItsStatusReturned() {
    assertThat(
            new Jless()
                .run(
                    "log",
                    "--",
                    "sh",
                    "-c",
                    "echo '{\"msg\":\"out\"}'; echo '{\"msg\":\"err\"}' >&2; exit 7"))
        .isEqualTo(new Run(7, "out\nerr\n", ""));
    assertThat(new Jless().run("log", "--", "no-such-program").code()).isEqualTo(127);
  }

  @Test
  void logfmtIsReadWithTheFlagAndHintedWithout() {
    String line = "level=error msg=\"it broke\" n=3\n";
    assertThat(log(line, "--logfmt", "--where", ".n > 2")).isEqualTo("ERROR it broke n=3");
    assertThat(Jless.given(line).run("get", "--logfmt", ".n").ok()).isEqualTo("3\n");
    assertThat(Jless.given(line).run("log").err()).contains("--logfmt");
  }

  @Test
  void aRecordThatDockerHasSplitIsJudgedAndRedactedWhole() {
    String entry = "{\"log\":\"%s\",\"stream\":\"stdout\",\"time\":\"2026-01-15T10:00:00Z\"}\n";
    String input =
        entry.formatted("{\\\"level\\\":\\\"error\\\",\\\"token\\\":\\\"s")
            + entry.formatted("3\\\"}\\n");
    assertThat(log(input, "--redact", "token", "-T", "%R"))
        .isEqualTo("10:00 ERROR token=[REDACTED] stream=stdout");
  }

  @Test
  void aPathCanNameTheRecords() {
    String input = "{\"hits\":{\"hits\":[{\"s\":{\"msg\":\"a\"}},{\"s\":{\"msg\":\"b\"}}]}}";
    assertThat(log(input, "--records", ".hits.hits")).isEqualTo("s.msg=a\ns.msg=b");
    assertThat(log(input, "--records", ".hits.hits[].s")).isEqualTo("a\nb");
    assertThat(Jless.given(input).run("log", "--records", ".x").err()).contains("nothing at .x");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"events\":[{\"ingestionTime\":1,\"message\":\"a\"},{\"message\":\"b\"}],\"nextToken\":\"t\"}",
        "{\"messageType\":\"DATA_MESSAGE\",\"subscriptionFilters\":[\"f\"],\"logEvents\":[{\"message\":\"a\"},{\"message\":\"b\"}]}",
        "{\"Records\":[{\"eventTime\":\"\",\"eventName\":\"a\"}]}\n{\"msg\":\"b\"}",
        "{\"resourceLogs\":[{\"resource\":{},\"scopeLogs\":[{\"logRecords\":[{\"body\":\"a\"}]},{\"logRecords\":[{\"body\":\"b\"}]}]}]}",
        "{\"events\":[{\"message\":\"x\"}],\"msg\":\"a\"}\n{\"msg\":\"b\"}"
      })
  void theArraysOfAwsAndOtlpHoldRecordsAndOthersDoNot(String input) {
    assertThat(log(input, "-n")).isEqualTo("a\nb");
  }
}
