package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import jless.terminal.Tmux;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, the installer and the launcher. */
class PackageIT {
  @TempDir Path home;

  private Run shell(String line) {
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", line).directory(home.toFile());
    shell.environment().put("ROOT", Path.of("").toAbsolutePath().toString());
    shell.environment().put("XDG_CACHE_HOME", "/dev/null");
    return Run.of(shell, "[1]");
  }

  /** Unpacks the archive that needs a JDK into "some place". */
  private void unpack() {
    shell(
            "mkdir 'some place' && tar -xzf \"$ROOT\"/target/jless-*.[0-9].tar.gz --strip-components=1 -C 'some place'")
        .ok();
  }

  /** Runs a launcher, and tells whether the program's own classes came from a start-up cache. */
  private boolean startsFromCache(String launcher) {
    String line =
        "XDG_CACHE_HOME=$PWD/cache JLESS_JAVA_OPTS=-Xlog:class+load " + launcher + " --version";
    return shell(line).ok().contains("jless.cli.Main source: shared objects file");
  }

  private void awaitCache(String tree) {
    String isReady =
        "[ \"$f/lib\" -ef " + tree + "/lib ] && [ -f \"$f/jless.aot\" ] && [ ! -d \"$f/lock\" ]";
    shell("while sleep .2; do for f in cache/jless/*; do " + isReady + " && exit; done; done").ok();
  }

  @Test
  @Timeout(300)
  void theArchiveMakesACacheThatDoesNotOutliveItsJar() {
    unpack();
    assertThat(startsFromCache("'some place/bin/jless'")).isFalse();
    awaitCache("'some place'");
    assertThat(startsFromCache("'some place/bin/jless'")).isTrue();

    // An upgrade can bring a jar that is older than the cache.
    shell("touch -t 200101010000 'some place/lib/jless.jar' && cp -pR 'some place' other").ok();
    assertThat(startsFromCache("other/bin/jless")).isFalse();
    awaitCache("other");
    assertThat(home.resolve("cache/jless").toFile().list())
        .as("the stale cache is deleted")
        .hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "touch app/lib/jless.jar",
        "touch -t 200101010000 app/lib/jless.jar",
        "touch app/lib/lanterna*",
        "touch app/lib/build-other"
      })
  void theCacheInATreeIsDroppedWhenTheTreeChanges(String change) {
    shell("cp -pR \"$ROOT/target/app\" . && touch cache").ok();
    assertThat(startsFromCache("app/bin/jless")).isTrue();
    shell(change).ok();
    assertThat(startsFromCache("app/bin/jless")).isFalse();
  }

  @Test
  void theDebianPackageInstallsAndNeedsNoJava() {
    assumeTrue(
        shell("command -v dpkg && ls \"$ROOT\"/target/jless_*.deb").code() == 0,
        "needs dpkg and -Pstandalone");
    shell(
            "mkdir -p root/var/lib/dpkg/updates && touch cache root/var/lib/dpkg/status && PATH=$PATH:/usr/sbin:/sbin"
                + " dpkg --root=root --log=log --force-not-root --force-depends -i \"$ROOT\"/target/jless_*.deb")
        .ok();
    assertThat(startsFromCache("root/usr/bin/jless")).isTrue();
    assertThat(home.resolve("root/usr/share/man/man1/jless.1.gz")).isNotEmptyFile();
    try (Tmux tmux = new Tmux(home)) {
      tmux.view("echo '{\"in\":\"a package\"}' | root/usr/bin/jless", "in: \"a package\"");
      assertThat(tmux.viewer().info().command().orElseThrow())
          .endsWith("/root/usr/lib/jless/runtime/bin/java");
    }
  }

  @Test
  void theDebianPackagePassesLintian() {
    assumeTrue(
        shell("command -v lintian && ls \"$ROOT\"/target/jless_*.deb").code() == 0,
        "needs lintian and -Pstandalone");
    Run run = shell("lintian --fail-on error,warning \"$ROOT\"/target/jless_*.deb");
    assertThat(run.code()).as(run.out()).isZero();
  }

  @Test
  void everyLibraryInTheArchiveHasItsNotices() {
    unpack();
    File[] jars =
        home.resolve("some place/lib")
            .toFile()
            .listFiles((_, name) -> name.matches(".*-[0-9].*[.]jar"));
    assertThat(jars)
        .isNotEmpty()
        .allSatisfy(
            jar ->
                assertThat(
                        home.resolve(
                            "some place/licenses/" + jar.getName().replaceFirst("-[0-9].*", "")))
                    .isNotEmptyDirectory());
    assertThat(home.resolve("some place/licenses/lanterna/LGPL-3.0.txt")).isNotEmptyFile();
    assertThat(home.resolve("some place/licenses/jackson-core/NOTICE")).isNotEmptyFile();
  }

  @Test
  void aLibraryWithNoLicenceFailsTheBuild() {
    Run run =
        shell(
            "cp \"$ROOT/target/app/lib/jless.jar\" new-1.0.jar && \"$ROOT/src/build/notices\" out new-1.0.jar");
    assertThat(run.code()).isOne();
    assertThat(run.err()).contains("add new to src/build/licenses/libraries");
  }

  @Test
  void zstdIsUnpackedUnderTmpdir() {
    // The frame holds [1] as a raw block.
    String line =
        "mkdir tmp"
            + " && printf '\\50\\265\\57\\375\\40\\3\\31\\0\\0[1]' >a.zst"
            + " && TMPDIR=$PWD/tmp JLESS_JAVA_OPTS=-Xlog:library \"$ROOT/bin/jless\" get '[0]' a.zst";
    assertThat(shell(line).ok()).contains(home.getFileName() + "/tmp/libzstd");
  }

  @Test
  void theArchiveRunsFromAPathWithASpace() {
    unpack();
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
    // With CDPATH set, cd prints the folder and may choose another.
    shell("mkdir -p 'other/my prefix' && CDPATH=$PWD/other \"$ROOT/bin/install\" 'my prefix'").ok();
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
                "cp -pR \"$ROOT/target/app\" . && app/bin/jless get '[0]' && echo x > app/lib/jless.aot && echo 2 | app/bin/jless"))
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
