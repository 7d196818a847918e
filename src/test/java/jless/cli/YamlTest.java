package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** YAML, as {@code --output json} and the subcommands see it. */
class YamlTest {
  private static String json(String yaml) {
    return Jless.given(yaml).run("get", "--yaml", "--minify", "--all", ".").ok().strip();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          [0x1F, 0o17, .inf, no, ~, True, 1_000, +.5, '1'] => [31,15,".inf","no",null,true,"1_000",0.5,"1"]
          q: 'a "b"' => {"q":"a \\"b\\""}
          {1: a, [x, 2]: b, null: c} => {"1":"a","[\\"x\\",2]":"b","null":"c"}
          {base: &b {x: 1, y: 2}, own: {<<: *b, y: 3}} => {"base":{"x":1,"y":2},"own":{"y":3,"x":1}}
          top: &loop {again: *loop} => {"top":{"again":"*loop"}}
          [!Ref db, !!str 1, !Join [a]] => [{"!Ref":"db"},"1",{"!Join":["a"]}]
          """)
  void becomesJson(String yaml, String expected) {
    assertThat(json(yaml)).isEqualTo(expected);
  }

  @Test
  void eachDocumentIsARecord() {
    assertThat(json("a: 1\n---\n---\n- 2\n...\n")).isEqualTo("{\"a\":1}\n[2]");
  }

  @Test
  void aPipeGetsItUnchangedUnlessJsonIsAskedFor() throws IOException {
    assertThat(new Jless().run("deploy.yaml").ok())
        .isEqualTo(Files.readString(Path.of("testdata/deploy.yaml")));
    assertThat(new Jless().run("--output", "json", "deploy.yaml").ok())
        .startsWith("{\n  \"defaults\": {\n");
  }

  @Test
  void namelessYamlIsReadOrGetsAHint() {
    assertThat(Jless.given("apiVersion: v1\nkind: List\n").run("get", ".kind").ok())
        .isEqualTo("\"List\"\n");
    assertThat(Jless.given("name: x\nitems:\n  - 1\n").run().err()).contains("try --yaml");
  }

  @Test
  void anErrorHasItsLineAndColumn() {
    Run run = Jless.given("a: 1\nb: [1,\n  }\n").run("--yaml", "--output", "json");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("stdin: line 3, column 3: ");
  }

  @Test
  void theLibrarysLimitsDoNotRefuseOrdinaryFiles() {
    String yaml = "- &job {image: x}\n" + ("- *job\n- " + "y".repeat(4000) + "\n").repeat(1000);
    assertThat(Jless.given(yaml).run("get", "--yaml", "[-2].image").ok()).isEqualTo("\"x\"\n");
  }

  @Test
  void anAliasBombIsRefused() {
    StringBuilder yaml = new StringBuilder("a0: &a0 [lol]\n");
    for (int i = 1; i < 30; i++) {
      yaml.append("a%d: &a%d [%s]\n".formatted(i, i, ("*a" + (i - 1) + ",").repeat(9)));
    }
    assertThat(Jless.given(yaml.toString()).run("keys", "--yaml").err()).contains("alias bomb");
  }

  @Test
  void aBrokenDocumentIsReportedAndNoPartOfItIsAnAnswer() {
    Run run = Jless.given("a: 1\n---\nb: [\n{\"a\": 2}\n---\na: 3\n").run("get", "--yaml", ".a");
    assertThat(run.out()).isEqualTo("1\n3\n");
    assertThat(run.err()).contains("line 3, column 4: ");
    assertThat(run.code()).isEqualTo(3);
  }

  @Test
  void droppedZerosAreToldOnceAndOnlyIfTheyAreInTheOutput() {
    Run run =
        Jless.given("a: [0755, -01]\nb: 1\n").run("get", "--yaml", "--strict", "--minify", ".a");
    assertThat(run.out()).isEqualTo("[755,-1]\n");
    assertThat(run.err()).containsOnlyOnce("leading zeros").contains("0755 becomes 755");
    assertThat(Jless.given("a: 0755\nb: 1\n").run("get", "--yaml", ".b").err()).isEmpty();
  }

  @Test
  void itPassesThroughWholeWithColoursOn() {
    String yaml = "k: " + "東".repeat(100_000) + "\r\nl: 1\r\n";
    assertThat(Jless.given(yaml).run("--yaml", "--color", "always").ok()).isEqualTo(yaml);
  }

  @Test
  void everyBrokenDocumentIsReported() {
    Run run = Jless.given("a: [\n---\na: 1\n---\na: *b\n").run("get", "--yaml", ".a");
    assertThat(run.err()).hasLineCount(2).contains("line 1, column 4", "line 5, column 4");
  }
}
