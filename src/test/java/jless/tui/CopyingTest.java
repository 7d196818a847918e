package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Yanking, printing, and writing to files and pipes, by keys. */
class CopyingTest {
  private static final String DOCUMENT =
      "{\"a-b\":[{\"c\":\"\\u6771\\n\",\"n\":[9007199254740993,1.10,1e400,-0]}]}";

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          3jyy => "\\u6771\\n"
          4jyv => [9007199254740993, 1.10, 1e400, -0]
          3jys => 東
          jyk => "a-b"
          3jyp => ["a-b"][0].c
          3jyb => ["a-b"][0]["c"]
          3jyq => .["a-b"][].c
          3jyj => .["a-b"][0].c
          3jy/ => /a-b/0/c
          """)
  void excerpts(String keys, String expected) {
    assertThat(Driver.of(DOCUMENT).copied(keys).strip()).isEqualTo(expected);
  }

  @Test
  void everyQueryPathRunsInJq() {
    String text =
        "{\"text\\/plain\":1,\"$ref\":2,\"build-meta\":3,\"é\":4,\"\":5,\"\\\\(x)\":6,\"and\":7,\"\\u001b\":8,\"a$\":9}";
    Driver driver = Driver.of(text);
    for (int value = 1; value <= 9; value++) {
      assertThat(Run.jq(text, driver.copied("jyq"))).isEqualTo(value + "\n");
    }
  }

  @Test
  void printingWaitsForAKeyThatDoesNothingElse() {
    Driver driver = Driver.of(DOCUMENT).keys("3jpP");
    assertThat(driver.terminal.printed).startsWith("[\"a-b\"][0].c\n");
    assertThat(driver.terminal.showsText).isTrue();
    assertThat(driver.keys("j").terminal.showsText).isFalse();
    assertThat(driver.path()).endsWith(".c");
  }

  @Test
  void aFailingCopierIsReportedAndTheNextIsTried() throws IOException {
    for (String[] program :
        new String[][] {{"xclip", "exit 1"}, {"xsel", "cat > '" + directory + "/copied'"}}) {
      Files.writeString(directory.resolve(program[0]), "#!/bin/sh\n" + program[1] + "\n")
          .toFile()
          .setExecutable(true);
    }
    Path file = Files.writeString(directory.resolve("in.json"), "\"$(reboot)\"");
    Driver driver = Driver.of(file, Map.of("DISPLAY", ":0", "PATH", directory.toString()));
    assertThat(driver.keys("ys").message())
        .isEqualTo("xclip exited with 1; Copied string contents to clipboard (xsel)");
    assertThat(directory.resolve("copied")).hasContent("$(reboot)");
    assertThat(driver.keys(":set clipboard=false<CR>yy").screen().replace("\n", ""))
        .containsPattern("false exited with 1; Sent .*\\(OSC ?52\\)");
  }

  @Test
  void aValueTooLargeForTheRouteIsRefusedWithItsSize() {
    Driver driver = Driver.of("\"" + "x".repeat(800_000) + "\"");
    assertThat(driver.copied("yy")).isNull();
    assertThat(driver.message()).contains("800.0 kB", ":write");
  }

  @Test
  void writeOverwritesOnlyWhenForcedAndNeverTheInput() throws IOException {
    Path input = Files.writeString(directory.resolve("in.json"), "[[1],2]");
    Path output = directory.resolve("out.json");
    Driver driver = Driver.of(input).keys("j:write " + output + "<CR>");
    assertThat(output).hasContent("[\n  1\n]\n");
    assertThat(driver.keys("G:write " + output + "<CR>").message()).contains("exists");
    driver.keys(
        ":write! "
            + output
            + "<CR>:write! "
            + Files.createSymbolicLink(directory.resolve("link"), input)
            + "<CR>");
    assertThat(output).hasContent("2\n");
    assertThat(input).hasContent("[[1],2]");
  }

  @Test
  void interruptingStopsACommandAndNotTheViewer() {
    assertThat(
            Driver.of("1")
                .keys(":pipe sleep 1000<CR><C-c>")
                .awaitText("exited with")
                .viewer
                .session()
                .outcome())
        .isNull();
  }

  @Test
  void schemaOpenAndPipeLieOnTopUntilQ() {
    Driver driver = Driver.of("[{\"s\":\"{\\\"inner\\\":[1]}\"},{\"s\":\"x\",\"n\":2}]");
    assertThat(driver.keys(":schema<CR>").screen()).contains("\"n (50%)\": \"number ×1: 2\"");
    assertThat(driver.keys("qjj:open<CR>").screen()).contains("inner: (1) [1]");
    assertThat(driver.keys("q:pipe tr a-z A-Z<CR>").awaitText("INNER").keys("q").path())
        .isEqualTo("input[0].s");
  }
}
