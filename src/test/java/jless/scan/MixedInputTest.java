package jless.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import jless.scan.page.Quirk;
import jless.scan.page.ScanDiagnostics;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.MemoryStore;
import jless.source.Store;
import jless.testing.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of text, cut lines, broken documents and lenient JSON. */
class MixedInputTest {
  /** The top-level rows: text in quotes, and a record as its prefix and kind. */
  private static String roots(String text) {
    return Scanned.of(Documents.scan(text)).rows().stream()
        .filter(row -> row.startsWith("0 ") && !row.contains("_END"))
        .map(row -> row.startsWith("0 TEXT ") ? "'" + row.substring(7) + "'" : row.split(" ", 3)[2])
        .collect(Collectors.joining(" ~ "));
  }

  private static String fault(String text, Dialect dialect) {
    Store store = new MemoryStore(text.getBytes(UTF_8));
    return Scanned.of(new Scan(store, dialect)).diagnostics().worst().describe(store);
  }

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
        "/*.log matched nothing"
      })
  void aLineThatIsNotJsonIsTextAndLeavesItsNeighboursWhole(String line) {
    String record = "{\"n\":1}\n";
    assertThat(roots(record + line + "\n" + record + record))
        .isEqualTo("{ ~ '" + line + "' ~ { ~ {");
    assertThat(roots(line + "\n" + record + record)).isEqualTo("'" + line + "' ~ { ~ {");
    assertThat(roots(record + line)).isEqualTo("{ ~ '" + line + "'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-01-15 10:30:00", "web-1 |", "[INFO]", "data:", "{main} 12"})
  void aPrefixStaysWithItsRecord(String prefix) {
    assertThat(roots(prefix + " {\"n\":1}\n" + prefix + " {\n  \"n\": 2\n}\n"))
        .isEqualTo(prefix + " { ~ " + prefix + " {");
  }

  @Test
  void aCommentNeverSwallowsARecord() {
    assertThat(roots("//x\n{}\n//cdn.example.com failed\n"))
        .isEqualTo("{} ~ '//cdn.example.com failed'");
    assertThat(roots("{}\n/* open\n{\"n\":1}\nglob **/\n// note\n/* two\nlines */"))
        .isEqualTo("{} ~ '/* open' ~ { ~ 'glob **/'");
  }

  @Test
  void headersAndTheirBlankLineComeBeforeAPrettyBody() {
    assertThat(roots("HTTP/2 200\r\ntype: json\r\n\r\n{\n  \"a\": [\n    1\n  ]\n}\n\n\n"))
        .isEqualTo("'HTTP/2 200' ~ 'type: json' ~ '' ~ {");
  }

  @Test
  void valuesMayShareALineOrBeSetOffByRecordSeparators() {
    assertThat(roots("\uFEFF1 \"a\"[2]{}null\r\u001e{\"a\":1}\n\u001e2\n"))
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
    assertThat(roots("[1,2,,3]")).isEqualTo("[ ~ ',,3]'");
    assertThat(roots("{\"a\":[1,2")).isEqualTo("{");
    assertThat(roots("{\"a\":1,\n\"b\":[1")).isEqualTo("{");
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
            new Scan(new MemoryStore(bytes), Dialect.LENIENT, ScanSizes.DEFAULT, Scan.Mode.VECTOR));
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
