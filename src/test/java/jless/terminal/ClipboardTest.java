package jless.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each clipboard program, and the terminal, is given. The programs are stand-ins. */
class ClipboardTest {
  @TempDir Path bin;

  private byte[] copyWith(String program, String script, String text) throws IOException {
    Path file =
        Files.writeString(bin.resolve(program), "#!/bin/sh\n{ " + script + "; } >\"$0.got\"\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    Map<String, String> environment =
        Map.of("PATH", bin.toString(), "WSL_DISTRO_NAME", "Debian", "DISPLAY", ":none");
    assertThat(new Clipboard("", environment, true).copy(text.getBytes(UTF_8)).program())
        .isEqualTo(program);
    return Files.readAllBytes(bin.resolve(program + ".got"));
  }

  @Test
  void pbcopyIsToldThatTheTextIsUtf8() throws IOException {
    assertThat(copyWith("pbcopy", "echo $LC_ALL; cat", "東京"))
        .asString(UTF_8)
        .isEqualTo("en_US.UTF-8\n東京");
  }

  @ParameterizedTest
  @CsvSource({"a1, 61003100", "東京, fffe7167ac4e"})
  void clipExeGetsUtf16WithAMarkWhereItCouldGuessWrongly(String text, String hex)
      throws IOException {
    assertThat(HexFormat.of().formatHex(copyWith("clip.exe", "cat", text))).isEqualTo(hex);
  }

  @Test
  void theProgramIsDeafToTheSignalsOfTheTerminal() throws IOException {
    String script = "for signal in TSTP INT HUP; do kill -$signal $$; done; cat";
    assertThat(copyWith("xclip", script, "alive")).asString(UTF_8).isEqualTo("alive");
  }

  @ParameterizedTest
  @CsvSource({
    "xterm-256color, OTHER, false, true",
    "screen, TMUX, false, true",
    "screen, STY, true, false",
    "screen.xterm-256color, OTHER, true, false",
    "screen-256color, OTHER, true, true",
    "xterm-256color, STY, true, true"
  })
  void osc52IsWrappedWhereGnuScreenMayBeInTheWay(
      String term, String variable, boolean wrapped, boolean plain) {
    String sequence = "\033]52;c;aGk=\7";
    assertThat(Osc52.sequence("hi".getBytes(UTF_8), Map.of("TERM", term, variable, "1")))
        .isEqualTo((wrapped ? "\033P" + sequence + "\033\\" : "") + (plain ? sequence : ""));
  }
}
