package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import jless.terminal.Tmux;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, the installer and the launcher. */
class PackageIT {
  @TempDir Path home;

  private Run shell(String line) {
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", line).directory(home.toFile());
    shell.environment().put("ROOT", Path.of("").toAbsolutePath().toString());
    return Run.of(shell, "[1]");
  }

  @Test
  void theArchiveRunsFromAPathWithASpace() {
    shell(
            "mkdir 'some place' && tar -xzf \"$ROOT\"/target/jless-*.[0-9].tar.gz --strip-components=1 -C 'some place'")
        .ok();
    try (Tmux tmux = new Tmux(home)) {
      tmux.view(
              "echo '{\"in\":\"a file\"}' > a.json; 'some place/bin/jless' a.json",
              "in: \"a file\"")
          .type("q")
          .awaitShell();
      tmux.view("echo '{\"in\":\"a pipe\"}' | 'some place/bin/jless'", "in: \"a pipe\"")
          .type("j")
          .awaitPath("input.in");
    }
  }

  @Test
  void whatIsInstalledDoesNotReferToTheCheckout() {
    shell("\"$ROOT/bin/install\" 'my prefix'").ok();
    assertThat(shell("'my prefix/bin/jless' get '[0]'")).isEqualTo(new Run(0, "1\n", ""));
    assertThat(shell("grep -rlF \"$ROOT/\" 'my prefix'; find 'my prefix' -lname \"$ROOT/*\"").out())
        .isEmpty();
    assertThat(
            List.of(
                "lib/jless/lib/jless.aot",
                "share/man/man1/jless.1",
                "share/bash-completion/completions/jless",
                "share/zsh/site-functions/_jless",
                "share/fish/vendor_completions.d/jless.fish"))
        .allSatisfy(name -> assertThat(home.resolve("my prefix").resolve(name)).isNotEmptyFile());
  }

  @Test
  void theLauncherWorksThroughALinkAndKeepsTheJvmQuiet() {
    assertThat(
            shell(
                "ln -s \"$ROOT/bin/jless\" link && JAVA_HOME=/nowhere JAVA_TOOL_OPTIONS=-Xmx1m ./link"))
        .isEqualTo(new Run(0, "[\n  1\n]\n", ""));
  }

  @Test
  void aSpoiledStartUpCacheIsPassedOverInSilence() {
    assertThat(
            shell(
                "cp -R \"$ROOT/target/app\" . && touch app/lib/jless.jar && app/bin/jless get '[0]' && echo x > app/lib/jless.aot && echo 2 | app/bin/jless"))
        .isEqualTo(new Run(0, "1\n2\n", ""));
  }

  @Test
  void bashCompletesCommandsAndValues() {
    String complete = "COMP_WORDS=(%s); COMP_CWORD=%d; _jless; echo \"${COMPREPLY[@]}\"; ";
    String script =
        new Jless().run("completions", "bash").ok()
            + complete.formatted("jless sch", 1)
            + complete.formatted("jless log --layout b", 3);
    assertThat(Run.of(new ProcessBuilder("bash").directory(home.toFile()), script).ok())
        .isEqualTo("schema\nblock\n");
  }
}
