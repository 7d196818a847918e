package jless.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code bin/jless} as a process with no terminal: its environment, pipes and file names. */
class ProcessIT {
  @TempDir Path home;

  private Run shell(String line) {
    ProcessBuilder shell = new ProcessBuilder("bash", "-c", line).directory(home.toFile());
    shell.environment().put("PATH", Tmux.JLESS.getParent() + ":" + System.getenv("PATH"));
    shell.environment().put("XDG_CONFIG_HOME", home.toString());
    return Run.of(shell, "");
  }

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @ValueSource(
      strings = {
        "",
        "name=a version=b java=c jless_java=d jless_home=e a.b=f IFS=x OPTIND=7 PWD=/nowhere",
        "LC_ALL= LANGUAGE=de JAVA_TOOL_OPTIONS=-Xmx1m _JAVA_OPTIONS= 'f%%=() { :; }'",
        "LC_ALL=C latin=$'caf\\xe9' lines=$'a\\nb=c\\n' é=東"
      })
  void aCommandGetsExactlyTheUsersEnvironment(String variables) {
    String given = "env -i PATH=\"$PATH\" " + variables;
    String report = " sh -c 'sort -z /proc/$$/environ | od -c'";
    assertThat(shell(given + " jless log --" + report).ok()).isEqualTo(shell(given + report).ok());
  }

  @Test
  void anEnvironmentTooLargeToCopyIsStillRestored() {
    String line =
        "big=$(printf %0120000d 0) LC_ALL= name=a jless log -- sh -c 'echo ${#big} ${LC_ALL-unset}. $name'";
    assertThat(shell(line).ok()).isEqualTo("120000 . a\n");
  }

  @Test
  void theOutputOfACommandIsReadUntilItsLastWriterEnds() {
    String late = "(while kill -0 $$ 2>/dev/null; do sleep .05; done; sleep .2; echo late) &";
    assertThat(shell("jless log -- sh -c '" + late + " echo started; exit 5'"))
        .isEqualTo(new Run(5, "started\nlate\n", ""));
  }

  @Test
  void aBrokenPipeIsQuietInAnyLanguage() {
    assertThat(
            shell(
                "yes '{}' 2>&- | LANGUAGE=de LANG=de_DE.UTF-8 jless | head -1; exit ${PIPESTATUS[1]}"))
        .isEqualTo(new Run(0, "{}\n", ""));
  }

  @Test
  void tzMayBeAPosixRule() {
    String records =
        "echo '{\"time\":\"2026-01-15T12:00:00Z\",\"msg\":\"a\"}{\"time\":\"2026-07-15T12:00:00Z\",\"msg\":\"b\"}'";
    assertThat(shell(records + " | TZ=WIN3SUM,M3.5.0,M10.5.0 jless log -T '%R %Z'").ok())
        .isEqualTo("09:00 WIN a\n10:00 SUM b\n");
  }

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @ValueSource(
      strings = {
        "echo [1] >$e.json; echo [2] >$'caf\\xe8.json'; jless get [0] $e.json",
        "echo [1] | gzip >$e.gz; jless get [0] \"$PWD/$e.gz\"",
        "mkdir $e; cd $e; echo [1] >a.json; jless get [0] a.json"
      })
  void aNameThatIsNotUtf8Opens(String line) {
    assertThat(shell("e=$'caf\\xe9'; top=$PWD; " + line + "; rm -r \"$top\"/caf*"))
        .isEqualTo(new Run(0, "1\n", ""));
  }

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @ValueSource(strings = {"jless get [0] caf*", "jless log -- cat $'caf\\xe9'"})
  void whereSuchANameCannotBeUsedTheMessageSaysWhy(String line) {
    Run run = shell("echo [1] | tee $'caf\\xe9' >$'caf\\xe8'; " + line + "; rm caf*");
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("not UTF-8");
  }
}
