package jless.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static jless.scan.Scanned.fault;
import static jless.scan.Scanned.topLevel;
import static org.assertj.core.api.Assertions.assertThat;

import jless.scan.page.Quirk;
import jless.scan.page.ScanDiagnostics;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.MemoryStore;
import jless.testing.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of text, cut lines, broken documents and lenient JSON. */
class MixedInputTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "booting",
        "{\"msg\":\"cut",
        "{\"a\":",
        "{\"a\":1,",
        "{\"a\":[",
        "{\"a\":1,\"b\":{\"c\":2}",
        "[INFO] ready",
        "404 not found",
        "[1] started",
        "[12:00:01] up",
        "\"GET /\" ok",
        "true story",
        "  at main()",
        "f() {}",
        "\":\"x\",\"b\":{\"c\":1}}",
        "'quoted'",
        "None",
        "007",
        "[001] [002]",
        "[+] done",
        "\"a\tb\"",
        "cb({\"a\":1});",
        "```",
        ")",
        "}",
        "{path: /a/b}",
        "{a: Foo(1)}",
        "\u001b[31mfailed\u001b[0m",
        "\u001b[32m200\u001b[0m OK",
        "{a:1,b:{\"c\":2}",
        "[1,{\"c\":2}",
        "web | [{\"c\":2}",
        "x\",\"b\":{\"c\":2}",
        "one\0two",
        "/*.log matched nothing"
      })
  void aLineThatIsNotJsonIsTextAndLeavesItsNeighboursWhole(String line) {
    String record = "{\"n\":1}\n";
    assertThat(topLevel(record + line + "\n" + record + record))
        .isEqualTo("{ ~ '" + line + "' ~ { ~ {");
    if (!line.startsWith("cb(") && !line.equals("```")) { // At the start these are wrappers.
      assertThat(topLevel(line + "\n" + record + record)).isEqualTo("'" + line + "' ~ { ~ {");
    }
    assertThat(topLevel(record + line)).isEqualTo("{ ~ '" + line + "'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-01-15 10:30:00",
        "web-1 |",
        "[INFO]",
        "data:",
        "{main} 12",
        "[007]",
        "I0102 a.go:12]",
        "calling \"pay\":",
        "config =",
        "\u001b[33mdb |\u001b[0m"
      })
  void aPrefixStaysWithItsRecord(String prefix) {
    assertThat(topLevel(prefix + " {\"n\":1}\n" + prefix + " {\n  \"n\": 2\n}\n"))
        .isEqualTo(prefix + " { ~ " + prefix + " {");
  }

  @Test
  void aCommentNeverSwallowsARecord() {
    assertThat(topLevel("//x\n{}\n//cdn.example.com failed\n"))
        .isEqualTo("{} ~ '//cdn.example.com failed'");
    assertThat(topLevel("{}\n/* open\n{\"n\":1}\nglob **/\n// note\n/* two\nlines */"))
        .isEqualTo("{} ~ '/* open' ~ { ~ 'glob **/'");
  }

  @Test
  void headersAndTheirBlankLineComeBeforeAPrettyBody() {
    assertThat(topLevel("HTTP/2 200\r\ntype: json\r\n\r\n{\n  \"a\": [\n    1\n  ]\n}\n\n\n"))
        .isEqualTo("'HTTP/2 200' ~ 'type: json' ~ '' ~ {");
  }

  @Test
  void valuesMayShareALineOrBeSetOffByRecordSeparators() {
    assertThat(topLevel("\uFEFF1 \"a\"[2]{}null\r\u001e{\"a\":1}\n\u001e2\n"))
        .isEqualTo("1 ~ \"a\" ~ [ ~ {} ~ null ~ { ~ 2");
  }

  @Test
  void aBrokenDocumentIsATreeUpToTheErrorAndThenText() {
    String text = "{\n  \"a\": 1,\n  \"b\": tru,\n  \"c\": {\"d\": 2}\n}\n{\"next\":1}\n";
    assertThat(Scanned.of(Documents.scan(text)).rows())
        .startsWith(
            "0 OBJECT {",
            "1 NUMBER \"a\" 1",
            "0 OBJECT_END ",
            "0 TEXT   \"b\": tru,",
            "0 TEXT   \"c\": {\"d\": 2}",
            "0 TEXT }",
            "0 OBJECT {");
    assertThat(topLevel("[1,2,,3]")).isEqualTo("[ ~ ',,3]'");
    assertThat(topLevel("{\"a\":[1,2")).isEqualTo("{");
    assertThat(topLevel("{\"a\":1,\n\"b\":[1")).isEqualTo("{");
  }

  @Test
  void faultsSayWhereWhatWasExpectedAndWhatWasFound() {
    assertThat(fault("{\"a\":", Dialect.LENIENT))
        .isEqualTo("line 1, column 6: expected a value, found the end of the input");
    assertThat(fault("{\n  \"é\": 1 oops\n}", Dialect.LENIENT))
        .isEqualTo("line 2, column 10: expected ',' or '}', found 'oops'");
    assertThat(fault("{}\r{\"a\":1,\r{}\r", Dialect.LENIENT))
        .isEqualTo("line 2, column 8: expected the rest of the value, found the end of the line");
    assertThat(fault("[1,2,]", Dialect.STRICT))
        .isEqualTo("line 1, column 6: expected a value, found ']'");
  }

  @Test
  void nestingWorksToTenThousandLevels() {
    String deep = "[".repeat(10_000) + "1" + "]".repeat(10_000);
    assertThat(Scanned.of(Documents.scan(deep)).diagnostics()).isEqualTo(ScanDiagnostics.NONE);
    assertThat(fault("[" + deep + "]", Dialect.LENIENT))
        .isEqualTo("line 1, column 10001: expected at most 10,000 levels of nesting, found '['");
  }

  @Test
  void lenientJsonIsRespelledAndNoted() {
    Scanned scanned =
        Scanned.of(Documents.scan("// top\n{a: 'it\\'s \"x\"', /* c */ 'b': [NaN, -Infinity,],}"));
    assertThat(scanned.rows())
        .contains("1 STRING \"a\" \"it's \\\"x\\\"\"", "1 ARRAY \"b\" [", "2 NUMBER -Infinity");
    assertThat(scanned.diagnostics().first()).isNull();
    assertThat(Quirk.describe(scanned.diagnostics().quirks()))
        .isEqualTo(
            "read with comments (not shown), trailing commas, single quotes, unquoted keys, NaN or"
                + " Infinity");
  }

  @Test
  void bytesThatAreNotUtf8AreWindows1252WhereverTheyTurnUp() {
    byte[] bytes =
        ("{\"a\":1}\n".repeat(20_000) + "{\"caf\u00e9\":\"\u0080 5\"}").getBytes(ISO_8859_1);
    Scanned scanned =
        Scanned.of(
            new Scan(new MemoryStore(bytes), Dialect.LENIENT, ScanSizes.DEFAULT, Scan.Mode.BLOCKS));
    assertThat(scanned.rows()).contains("1 STRING \"café\" \"€ 5\"");
    assertThat(scanned.diagnostics().quirks()).isEqualTo(Quirk.WINDOWS_1252.bit());
  }

  @Test
  void aTextLineBeyondThePagesResidentBytesIsRespelled() {
    String text = "{a:1}\n" + "x".repeat(100) + "\n";
    assertThat(Scanned.of(Documents.scan(text, new ScanSizes(8, 200, 120, 20))).rows())
        .endsWith("0 TEXT " + "x".repeat(100));
  }
}
