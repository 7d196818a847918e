package jless.cli;

import static jless.scan.Scanned.fault;
import static jless.scan.Scanned.topLevel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import jless.document.Document;
import jless.scan.Scanned;
import jless.scan.page.Quirk;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.testing.Documents;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What people paste and save is read as the JSON that it stands for, with a note. */
class LenientInputTest {
  static Stream<Arguments> inputs() {
    return Stream.of(
        arguments(
            "[0xFF, -0X1f, 0o17, 0b11, +1, .5, -5., 5.e3, 000, -007.50, +Infinity, nan, -inf]",
            "[255,-31,15,3,1,0.5,-5,5e3,0,-7.50,Infinity,NaN,-Infinity]",
            Quirk.NUMBERS),
        arguments("0x10 // alone\n", "16", Quirk.NUMBERS),
        arguments("'alone'", "\"alone\"", Quirk.SINGLE_QUOTES),
        arguments("{a\\u0062 /* c */\n: 1}", "{\"a\\u0062\":1}", Quirk.UNQUOTED_KEYS),
        arguments(
            "\f{a\u00a0:\u20281\u3000,\u000b\"b\":2\ufeff}", "{\"a\":1,\"b\":2}", Quirk.SPACES),
        arguments("[1, // c\u20282]", "[1,2]", Quirk.COMMENTS),
        arguments(
            "[\"\\x22\\x5C\\v\\0\\q\\'\\é\"]", "[\"\\\"\\\\\\u000b\\u0000q'é\"]", Quirk.ESCAPES),
        arguments(
            "[\"\\xD0\\xBF\\xE9\", '\\xC3\\xA9', '\\U0001f600']",
            "[\"пé\",\"Ã©\",\"😀\"]",
            Quirk.ESCAPES),
        arguments("['a\\\r\nb\\\nc\\\u2028d']", "[\"abcd\"]", Quirk.ESCAPES),
        arguments("{\"a\tb\":\"\1\"}", "{\"a\\tb\":\"\\u0001\"}", Quirk.CONTROL_CHARACTERS),
        arguments(
            "{'a': True, 'b': [False, None], u'c': b'x', 1: (2, (3,), ( ))}",
            "{\"a\":true,\"b\":[false,null],\"c\":\"x\",\"1\":[2,[3],[]]}",
            Quirk.PYTHON),
        arguments("{a: undefined}", "{\"a\":null}", Quirk.UNDEFINED),
        arguments(
            "[ObjectId(\"5f\"), new Date('2026'), NumberLong(7), NumberLong(\"8\"), Decimal128('1.5E+3'), Long('x')]",
            "[\"5f\",\"2026\",7,8,1.5E+3,\"x\"]",
            Quirk.CONSTRUCTORS),
        arguments(
            "{t: Timestamp({ t: 1, i: 2 }), b: BinData(0,\"A)\\n\"), k: MinKey}",
            "{\"t\":\"Timestamp({ t: 1, i: 2 })\",\"b\":\"BinData(0,\\\"A)\\\\n\\\")\",\"k\":\"MinKey\"}",
            Quirk.CONSTRUCTORS),
        arguments(
            "\033[1m{\033[0m\n  \033[34;1m\"a\"\033[0m\033[1m:\033[0m \033[0;39m1\033(B\033[m\n\033[1m}\033[0m\n",
            "{\"a\":1}",
            Quirk.COLORS),
        arguments(
            "{\"le\033[01;31m\033[Kvel\033[m\033[K\":1}",
            "{\"level\":1}",
            Quirk.COLORS_IN_STRINGS));
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void isReadWithANoteAndRefusedWhenStrict(String input, String json, Quirk quirk) {
    assertReads(input, json, quirk);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cb(%s)",
        "cb(%s);\n",
        "a.b.c_1(\n%s\n)\n",
        "/**/ typeof cb === 'function' && cb(%s);",
        "var d = %s;",
        "let d =\n%s",
        "export const d: Row[] = %s as const;",
        "window.a[\"b\"].c0 = %s",
        "data = %s\n",
        "export default %s;",
        "export default define(%s)",
        "// note\nmodule.exports = %s; // end",
        "```json\n%s\n```\n",
        "~~~\n%s\n~~~",
        "```js\nconst d = %s;\n```"
      })
  void aWrapperIsTakenOff(String wrapper) {
    String json = "{\"id\":1,\"user\":{\"id\":2}}";
    assertReads(wrapper.formatted(json), json, Quirk.WRAPPER);
    assertReads(
        wrapper.formatted(json.replace(",", ",\n").replace("{", "{\n")), json, Quirk.WRAPPER);
    String large = "[" + (json + ",").repeat(60_000) + "0]";
    assertReads(wrapper.formatted(large), large, Quirk.WRAPPER);
  }

  private static void assertReads(String input, String json, Quirk quirk) {
    Run run = Jless.given(input).run("get", "--minify", ".");
    assertThat(run.out()).isEqualTo(json + "\n");
    assertThat(run.err())
        .contains(Quirk.describe(quirk.bit()).replace("read with ", ""))
        .doesNotContain("line");
    assertThat(run.code()).isZero();
    assertThat(Jless.given(input).run("--strict").code()).isNotZero();
  }

  @Test
  void aFirstLineThatOnlyLooksLikeAWrapperStaysAsItIs() {
    assertThat(topLevel("Start({\"a\":1})\n{}")).isEqualTo("'Start({\"a\":1})' ~ {}");
    assertThat(topLevel("config = {\"a\":1}\n{}")).isEqualTo("config = { ~ {}");
    assertThat(Jless.given("var a = {\"msg\":\"x\"};\n").run("log").out()).startsWith("var a = ");
  }

  @Test
  void textAfterAWrapperIsKept() {
    assertThat(topLevel("const d = {\"a\":1};\nexport default d;\n)\n"))
        .isEqualTo("{ ~ 'export default d;' ~ ')'");
  }

  @Test
  void aNumberKeepsItsSpellingInThePageAndItsValueInQueries() {
    assertThat(Scanned.of(Documents.scan("[0x1F]")).rows()).contains("1 NUMBER 0x1F");
    String records = "{\"n\":0x1F}\n{\"n\":+31.}\n{\"n\":031}\n{\"n\":30}\n";
    assertThat(Jless.given(records).run("search", "-c", "--where", ".n == 31").out())
        .isEqualTo("3\n");
  }

  @Test
  void coloursStayInTextAndAreNoQuirkThere() {
    Scanned scanned =
        Scanned.of(
            Documents.scan(
                "\033[33mdb |\033[0m ready\n\033[36mweb | \033[0m{\"a\":1}\n{} \033[31mlate\n"));
    assertThat(scanned.rows())
        .contains(
            "0 TEXT \033[33mdb |\033[0m ready",
            "0 OBJECT \033[36mweb | \033[0m {",
            "0 TEXT \033[31mlate");
    assertThat(scanned.diagnostics().quirks()).isZero();
  }

  @Test
  void aSeparatorOrARunOfNulsStartsAfresh() {
    assertThat(topLevel("\036{\"a\":\"cut\036{\"a\":2}\n\03612\03613\n"))
        .isEqualTo("'{\"a\":\"cut' ~ { ~ '12' ~ 13");
    assertThat(topLevel("\036[\n[1],\n[2\036  [3]\n")).endsWith(" ~ [");
    assertThat(topLevel("{}\n{\"a\":\"cut\0\0\0{\"a\":2}\n")).isEqualTo("{} ~ '{\"a\":\"cut' ~ {");
  }

  @Test
  void noPageHoldsALongRunOfNuls() {
    String hole = "\0".repeat(1 << 20);
    Document document = Documents.open(hole + "[1]\n" + hole + "[2]\n", ScanSizes.DEFAULT);
    assertThat(document.table().diagnostics().quirks()).isEqualTo(Quirk.NULS.bit());
    assertThat(document.rows()).isEqualTo(6);
    assertThat(document.row(4).page().sourceOffset(document.row(4).index()))
        .isEqualTo((2 << 20) + 5);
    assertThat(document.row(0).page().length()).isLessThan(10);
    assertThat(document.row(5).page().length()).isLessThan(10);
  }

  @Test
  void anErrorIsBlamedOnItsOwnPlace() {
    assertThat(fault("{\n  b: 12zz,\n  a: 1\n}\n", Dialect.LENIENT))
        .startsWith("line 2, column 6:");
    assertThat(fault("{a: 1,\nb: 12zz}\n", Dialect.LENIENT)).startsWith("line 2, column 4:");
    assertThat(fault("cb({\"a\":tru});", Dialect.LENIENT)).startsWith("line 1, column 9:");
    assertThat(fault("```\n{\n\"a\": tru\n}\n```", Dialect.LENIENT))
        .startsWith("line 3, column 6:");
    assertThat(fault("web | {\"a\":tru}\n", Dialect.LENIENT)).startsWith("line 1, column 12:");
    assertThat(fault("[\n1,\n2\n] junk", Dialect.LENIENT)).startsWith("line 4, column 3:");
    assertThat(fault("{'a': (1, 2]}", Dialect.LENIENT))
        .isEqualTo("line 1, column 12: expected ',' or ')', found ']'");
  }
}
