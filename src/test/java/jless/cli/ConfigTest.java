package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Config files, and what wins over what. */
class ConfigTest {
  private static final String RECORD = "{\"level\":\"success\",\"msg\":\"hi\",\"a\":1,\"b\":2}";

  @TempDir Path home;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(home.resolve(name).getParent());
    Files.writeString(home.resolve(name), text);
  }

  private Run run(String... words) throws IOException {
    return Jless.given(RECORD)
        .with("HOME", home.toString())
        .in(Files.createDirectories(home.resolve("project/deep")))
        .run(words);
  }

  @Test
  void flagsWinOverTheProjectsFileWhichWinsOverTheUsers() throws IOException {
    write(".config/jless/config", "# mine\nlevel-alias success info\nset exclude-fields=a\n");
    assertThat(run("log").ok()).isEqualTo("INFO  hi b=2\n");
    write("project/.jless", "set exclude-fields=b\n");
    assertThat(run("log").ok()).isEqualTo("INFO  hi a=1\n");
    assertThat(run("log", "-e", "a,b").ok()).isEqualTo("INFO  hi\n");
  }

  @Test
  void aWrongLineIsReportedAndTheRestApplies() throws IOException {
    write("other", "set nonsense\nvar greeting={msg}!\nset format={&greeting}\n");
    assertThat(run("log", "--config", "../../other").out()).isEqualTo("hi!\n");
    assertThat(run("log", "--config", "../../other").err())
        .endsWith("other:1: there is no setting 'nonsense'\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set clipboard=evil",
        "set wrap clipboard=evil",
        "set keymap=evil",
        "map j pipe evil",
        "pipe evil"
      })
  void aProjectsFileCannotRunACommand(String line) throws IOException {
    write("project/.jless", line);
    assertThat(run("log").err())
        .containsPattern("\\.jless:1: (a .jless file may not|'pipe' is not one of)");
  }
}
