package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** YAML in the viewer. */
class YamlInputTest {
  @Test
  void aPipeIsRecognisedAndCanBeReadTheOtherWay() {
    Driver driver = Driver.of("services:\n  db: pg\n");
    assertThat(driver.screen()).contains("db: \"pg\"", "read as YAML");
    assertThat(driver.keys(":json<CR>").awaitText("2 text lines").screen()).contains("  db: pg");
    assertThat(driver.keys(":yaml<CR>").awaitText("db: \"pg\"").status()).doesNotContain("text");
  }

  @Test
  void errorGoesToTheLineInTheYaml() {
    Driver driver = Driver.of("---\na: 1\n---\nb:\n  c: 2\n d: 3\n---\ne: 4\n").keys(":error<CR>");
    assertThat(driver.screen()).contains("▶  d: 3", "line 6, column 2", "e: 4");
  }

  @Test
  void numbersAreShownAsSpelledAndAYankSaysThatItDropsZeros() {
    Driver driver = Driver.of("---\nid: 1\nmode: 0755\n").keys("/0755<CR>");
    assertThat(driver.screen()).contains("mode: 0755").doesNotContain("read with");
    assertThat(driver.copied("yy")).isEqualTo("755");
    assertThat(driver.screen()).contains("clipboard", "leading zeros");
  }
}
