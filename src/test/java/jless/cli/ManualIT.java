package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jless.cli.manual.Reference;
import jless.terminal.Tmux;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's examples give the output that it shows, and its reference is up to date. */
class ManualIT {
  private static final Pattern EXAMPLE = Pattern.compile("(?m)^\\$ (.*)\n((?:(?!\\$ |```).*\n)*)");

  @TempDir Path home;

  static Stream<String[]> examples() throws IOException {
    StringBuilder manual = new StringBuilder(Files.readString(Path.of("README.md")));
    for (File page : new File("docs").listFiles((_, name) -> name.endsWith(".md"))) {
      manual.append(Files.readString(page.toPath()));
    }
    return EXAMPLE
        .matcher(manual)
        .results()
        .map(example -> new String[] {example.group(1), example.group(2)});
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("examples")
  void anExampleGivesItsOutput(String line, String output) {
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", line).directory(new File("testdata"));
    shell.environment().remove("FORCE_COLOR");
    shell
        .environment()
        .putAll(
            Map.of(
                "PATH",
                Tmux.JLESS.getParent() + ":" + System.getenv("PATH"),
                "TZ",
                "UTC",
                "XDG_CONFIG_HOME",
                home.toString()));
    assertThat(Run.of(shell, "").ok().replace("\r\n", "\n").stripTrailing())
        .isEqualTo(output.stripTrailing());
  }

  @Test
  void theGuidesConfigIsAccepted() throws IOException {
    String guide = Files.readString(Path.of("docs/guide.md"));
    Files.writeString(home.resolve("config"), guide.split("```config\n")[1].split("```")[0]);
    assertThat(Jless.given("1").in(home).run("--config", "config"))
        .isEqualTo(new Run(0, "1\n", ""));
  }

  @Test
  void theReferenceIsNotStale() {
    assertThat(Path.of("docs/reference.md"))
        .as("bin/reference writes it afresh")
        .content(UTF_8)
        .isEqualTo(Reference.markdown());
  }
}
