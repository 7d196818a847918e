package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import jless.config.Setting;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a .jless file, which somebody else may have written, can and cannot do. */
class ProjectFileTest {
  private static final String RECORD = "{\"level\":\"error\",\"msg\":\"hi\",\"a\":1,\"b\":2}";

  private static final String SECRETS =
      """
      {"msg":"uses {password}","password":"mockword","user":{"pin":"mockword","id":1}}
      {"log":"{\\"msg\\":\\"wrapped\\",\\"password\\":\\"mockword\\"}\\n","stream":"stdout"}
      {
        "msg": "long",
        "password": [
          "mockword"
        ]
      }
      cut {"a":"x", "password": "mockword", "user": {"pin": "mockword"
      """;

  @TempDir Path home;

  private Jless with(String users, String projects, String input) throws IOException {
    Files.writeString(Files.createDirectories(home.resolve("jless")).resolve("config"), users);
    Files.writeString(home.resolve(".jless"), projects);
    return Jless.given(input).with("XDG_CONFIG_HOME", home.toString()).in(home);
  }

  @Test
  void itAddsToRedact() throws IOException {
    assertThat(with("set redact=a", "set redact=b", RECORD).run("log").ok())
        .doesNotContain("1", "2");
  }

  /**
   * Every setting with each value that might reveal a secret, so that a new setting is tried too.
   */
  private static Stream<String> attempts() {
    List<String> all =
        List.of(
            "",
            "on",
            "off",
            "1",
            "*",
            "a",
            "a.",
            ",",
            "[",
            "password",
            "user",
            "user.pin",
            "{password}",
            "{user}",
            "{..}",
            "{.}",
            "log");
    return Stream.of(Setting.values())
        .flatMap(
            setting ->
                (setting.choices().isEmpty() ? all : setting.choices())
                    .stream().map(value -> "set " + setting.label() + "=" + value));
  }

  @Test
  void noSettingGetsRoundRedact() throws IOException {
    for (String line : Stream.concat(attempts(), Stream.of("log-format mine when=log")).toList()) {
      Run run = with("set redact=password,user.pin", line, SECRETS).run("log");
      assertThat(run.out() + run.err()).as(line).doesNotContain("mockword");
    }
    assertThat(with("", "set max-lines=1", SECRETS).run("log", "--redact", "password,pin").out())
        .doesNotContain("mockword");
    assertThat(
            with("set redact=password,pin", "var output={password}{user}", SECRETS)
                .run("log")
                .out())
        .doesNotContain("mockword");
  }

  @Test
  void itCannotTurnColoursOn() throws IOException {
    Run forced = with("", "set color=always", RECORD).run("log");
    assertThat(forced.out()).doesNotContain("\033");
    assertThat(forced.err()).contains("may not turn colours on");
    assertThat(with("set color=never", "set color=", RECORD).toTerminal().run("log").out())
        .doesNotContain("\033");
    assertThat(with("", "set format=\033[31m\\e[31m\\x1b[31m{msg}", RECORD).run("log").out())
        .doesNotContain("\033");
    assertThat(with("", "set color=never", RECORD).toTerminal().run("log"))
        .isEqualTo(new Run(0, "ERROR hi a=1 b=2\n", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "set level=fatal, hides records below fatal",
    "level-alias error debug, renames levels",
    "set level-key=.level, takes levels from .level",
    "set level-scale=syslog, renames levels",
    "log-format mine when=a level=x default=debug, renames levels",
    "set format={#if x}{msg}{/if}, has a template that can hide records",
    "var output=, has a template that can hide records"
  })
  void oneLineSaysWhatItHides(String line, String effect) throws IOException {
    assertThat(with("", line, RECORD).run("log").err())
        .isEqualTo("jless: .jless " + effect + "; --no-config ignores " + home + "/.jless\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"log --level info", "log --no-config", "get .msg", "--output json"})
  void thereIsNoSuchLineWhenItHidesNothing(String words) throws IOException {
    Run run = with("", "set level=fatal\nset format={msg}", RECORD).run(words.split(" "));
    assertThat(run.out()).contains("hi");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void noConfigLeavesOnlyAFileThatIsNamed() throws IOException {
    assertThat(with("set exclude-fields=a", "set nonsense", RECORD).run("log", "--no-config"))
        .isEqualTo(new Run(0, "ERROR hi a=1 b=2\n", ""));
    assertThat(
            with("set exclude-fields=a", "set nonsense", RECORD)
                .run("log", "--no-config", "--config", "jless/config"))
        .isEqualTo(new Run(0, "ERROR hi b=2\n", ""));
  }

  @Test
  void thatOfAnotherUserIsIgnored() throws IOException {
    Jless jless = with("", "set level=fatal", RECORD);
    assumeTrue(Files.getAttribute(home, "unix:uid").equals(0), "only root can give a file away");
    Files.setAttribute(home.resolve(".jless"), "unix:uid", 4242);
    assertThat(jless.run("log"))
        .isEqualTo(
            new Run(
                0,
                "ERROR hi a=1 b=2\n",
                "jless: " + home + "/.jless is ignored, because it belongs to another user\n"));
  }
}
