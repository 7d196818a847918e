package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.StringJoiner;
import jless.document.Document;
import jless.json.JsonString;
import jless.json.Value;
import jless.scan.page.Kind;
import jless.scan.page.ScanSizes;
import jless.testing.Documents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --output yaml}. */
class YamlOutputTest {
  private static final String[] AWKWARD = {
    "", " ", "\n", "\n\n", "\t", "\r", "a", "no", "1", "0x1F", ".5", "~", "- ", ": ", " #", "'",
    "\"", "\\", "|", ">", "---", "...", "<<", "&a", "*a", "!t", "%", "{{ a }}", "[", ",", "\0",
    "\33", "\u0085", "\u00a0", "\u2028", "\ufeff", "é", "😀"
  };

  private static String yaml(String json) {
    return Jless.given(json).run("--json", "--output", "yaml").ok();
  }

  /** A form in which equal values are equal text, however their strings were escaped. */
  private static String canonical(Value value) {
    if (!value.kind().isObject() && !value.kind().isArray()) {
      return value.kind() == Kind.STRING ? JsonString.quote(value.text()) : value.text();
    }
    StringJoiner children = new StringJoiner(",", value.kind().typeName() + "(", ")");
    for (Value child = value.firstChild(); child != null; child = child.next()) {
      children.add(
          (child.hasKey() ? JsonString.quote(child.label().inner().decoded()) : "")
              + canonical(child));
    }
    return children.toString();
  }

  private static String canonical(String json) {
    return canonical(Value.at(Documents.open(json, ScanSizes.DEFAULT), Document.NONE));
  }

  private static void assertRoundTrip(String json) {
    String yaml = yaml(json);
    String back = Jless.given(yaml).run("--yaml", "--output", "json").ok();
    assertThat(canonical(back)).as("%s as%n%s", json, yaml).isEqualTo(canonical(json));
  }

  private static String awkward(Random random) {
    StringBuilder text = new StringBuilder();
    for (int parts = random.nextInt(4); parts >= 0; parts--) {
      text.append(Documents.pick(random, AWKWARD));
    }
    return JsonString.quote(text.toString());
  }

  @Property(tries = 200, seed = "17")
  void jsonToYamlAndBackIsTheSameValue(@ForAll Random random) {
    assertRoundTrip(Documents.valid(random, 30));
  }

  @Property(tries = 1000, seed = "17")
  void soIsAStringThatLooksLikeSyntax(@ForAll Random random) {
    assertRoundTrip(
        "%s\n{%s:%s,\"k\":[%s]}\n"
            .formatted(awkward(random), awkward(random), awkward(random), awkward(random)));
  }

  @Test
  void itIsInBlockStyleWithLiterals() {
    assertThat(yaml("{\"a\":[{\"b\":\"x\\ny\\n\",\"c\":{}},1.10,1e3,NaN]}\n[null]"))
        .isEqualTo(
            "a:\n- b: |\n    x\n    y\n  c: {}\n- 1.10\n- !!float '1e3'\n- .nan\n---\n- null\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "no",
        "Y",
        "OFF",
        "null",
        "~",
        "=",
        "<<",
        "0755",
        "0b1",
        "0o7",
        "1_000",
        "1:30",
        "1e3",
        "-.inf",
        "2001-12-14",
        "2001-12-14T21:59:43Z"
      })
  void aStringThatSomeReaderWouldRetypeIsQuoted(String text) {
    assertThat(yaml("{\"%s\":\"%s\"}".formatted(text, text)))
        .isEqualTo("\"%s\": \"%s\"\n".formatted(text, text));
  }

  @Test
  void whatYamlOneOneRefusesOrBreaksALineAtIsEscaped() {
    String json = "{\"a\\u2028b\":[\"c \\u2029 d\",\"\\u007f\\u0085\\u009b\"]}";
    assertThat(yaml(json)).matches("[\\n -~]+");
    assertRoundTrip(json);
  }

  @Test
  void textLinesBecomeComments() {
    assertThat(Jless.given("booting\nweb | {\"a\":1}\n").run("--output", "yaml").out())
        .isEqualTo("# booting\n# web |\na: 1\n");
  }

  @Test
  void aPathIntoYamlKeepsCommentsAndSpelling() {
    assertThat(
            Jless.given("a:\n  m: 0755 # rwx\n---\na: 'x'\n")
                .run("--yaml", "--output", "yaml", "-p", ".a")
                .ok())
        .isEqualTo("m: 0755 # rwx\n---\n'x'\n");
  }
}
