package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A secret is nowhere: not on the screen, in a search, on the clipboard or in a file. */
class RedactionTest {
  private static final String LOG =
      """
      {"msg":"a","password":"mockword","user":{"Password":{"hash":"mockword"},"name":"ada"}}
      "password":"mockword" {"msg":"b"}
      {"log":"{\\"msg\\":\\"c\\",\\"password\\":[\\"mockword\\"],\\"n\\":1}\\n","stream":"stdout"}
      {"msg":"cut","password":"mockword
      """;

  @TempDir Path directory;

  @Test
  void redactionHoldsInEveryModeAndInAllThatLeavesTheViewer() throws IOException {
    Driver driver = Driver.of(LOG, "set redact=password").resize(120, 30);

    for (String keys : List.of("", "m", "T", "T", "L", "l")) {
      assertThat(driver.keys(keys).screen()).contains("[REDACTED]").doesNotContain("mockword");
    }
    assertThat(driver.screen()).contains("ada", "n=1");
    assertThat(driver.copied("yy")).contains("[REDACTED]").doesNotContain("mockword");
    assertThat(driver.keys("/mockword<CR>").message()).startsWith("Pattern not found");
    driver.keys(":%write " + directory.resolve("out") + "<CR>");
    assertThat(Files.readString(directory.resolve("out")))
        .contains("ada")
        .doesNotContain("mockword");
  }

  @Test
  void aSecretThatSpansPagesIsHiddenToItsEndAndTheSettingCanBeChanged() {
    Driver driver =
        Driver.of(
            "{\"a\":{\"keys\":[" + "\"mockword\",".repeat(40_000) + "0]},\"keys\":\"shown\"}");

    assertThat(driver.keys("G:set redact=a.keys<CR>").screen())
        .contains("[39999]: \"[REDACTED]\"", "shown")
        .doesNotContain("mockword");
    assertThat(driver.keys("/mockword<CR>").message()).startsWith("Pattern not found");
    assertThat(driver.keys(":set redact=<CR>").screen()).contains("mockword");
  }

  @Test
  void aTextLineAndAPrefixAreShownInTheirColours() {
    Driver driver =
        Driver.of(
            "\033[33mdb |\033[0m ready \033]0;x\7\n\033[1;38;5;9mweb\033[m | {\"msg\":\"up\"}\n");

    for (String keys : List.of("", "L")) {
      assertThat(driver.keys(keys).screen())
          .contains("db | ready \\u001b]0;x", "web | ")
          .doesNotContain("[33m", "[1;38");
      assertThat(
              driver.terminal.lines.stream()
                  .flatMap(line -> line.spans().stream())
                  .map(span -> span.text() + " " + span.style().sequence()))
          .contains("db | \033[0;33m", "web \033[0;1;38;5;9m");
    }
  }
}
