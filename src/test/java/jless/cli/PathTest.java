package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which value a path leads to, and what is said about the input that was not read. */
class PathTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "{\"a.b\":1} .a.b 1",
        "{\"a.b\":1,\"a\":{\"b\":2}} .a.b 2",
        "{\"a\":{\"c\":2},\"a.b\":1} .a.b 1",
        "{\"a\":3,\"a.b\":1} a.b 1",
        "{\"a.b.c\":1,\"a.b\":{\"c\":2}} .a.b.c 2",
        "{\"a.b.c\":1,\"a.b\":{\"d\":2}} .a.b.c 1",
        "{\"a\":{\"b.c\":[7]}} .a.b.c[0] 7",
        "{\"a.b\":1,\"a\":{\"b\":null}} .a.b null",
        "{\"v.1\":5} .v.1 5"
      })
  void aDottedKeyIsTriedWhereNoNestedMemberIs(String json, String path, String value) {
    assertThat(Jless.given(json).run("get", path).ok()).isEqualTo(value + "\n");
    assertThat(Jless.given(json).run("extract", path).ok()).isEqualTo(value + "\n");
    assertThat(Jless.given(json).run("search", "-c", "--where", path + " == " + value).ok())
        .isEqualTo("1\n");
  }

  @Test
  void aDottedKeyIsStillThereAfterALongStream() {
    String json = "{\"a.b\":[1,2],\"pad\":[" + "\"some text\",".repeat(600_000) + "0]}";

    assertThat(Jless.given(json).run("get", "--minify", ".a.b").ok()).isEqualTo("[1,2]\n");
  }

  @ParameterizedTest
  @CsvSource({"e1", "E10", "e1x", "and", "$a", "__loc__"})
  void jqRunsAPrintedPath(String key) {
    String json = "{\"%s\":{\"%s\":7}}".formatted(key, key);

    assertThat(Run.jq(json, Jless.given(json).run("find", "--emit", "path", "7").ok()))
        .isEqualTo("7\n");
  }

  @Test
  void getSaysWhenItLeavesRecordsUnread() {
    String json = "{\"id\":1,\"pad\":[" + "\"some text\",".repeat(1_600_000) + "0]}\n{\"id\":2}\n";

    Run early = Jless.given(json).run("get", ".id");

    assertThat(early.ok()).isEqualTo("1\n");
    assertThat(early.err()).contains("--all");
    assertThat(Jless.given(json).run("get", "--all", ".id")).isEqualTo(new Run(0, "1\n2\n", ""));
  }

  @Test
  void getReportsDamageAfterItsAnswerAndFailsIfThatMayHaveCostOne() {
    Run sameValue = Jless.given("{\n\"a\": 1,\n\"b\": [2, oops\n").run("get", ".a");
    Run laterValue =
        Jless.given("{\"a\":1}\n{\n  \"b\": 2,\n  \"c\": oops,\n  \"a\": 3\n}\n").run("get", ".a");

    assertThat(sameValue.ok()).isEqualTo("1\n");
    assertThat(sameValue.err()).contains("line 3");
    assertThat(laterValue.code()).isEqualTo(3);
    assertThat(laterValue.err()).contains("line 4");
  }
}
