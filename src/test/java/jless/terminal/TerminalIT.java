package jless.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jless.testing.Await;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code bin/jless} on a real terminal. */
class TerminalIT {
  @TempDir Path home;
  @AutoClose Tmux tmux;

  @BeforeEach
  void startShell() throws IOException {
    Files.writeString(home.resolve("a.json"), "{\"pet\":\"otter\",\"list\":[10,20]}");
    tmux = new Tmux(home);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cat a.json | jless",
        "jless a.json </dev/null",
        "jless < a.json",
        "jless <(cat a.json)",
        "mkfifo f; cat a.json >f & jless f"
      })
  void thePromptReadsTheTerminalWhereverTheInputIsFrom(String line) {
    tmux.view(line, "pet: \"otter\"").type("/otter\r").awaitPath("input.pet");
  }

  @Test
  void keysStillWorkAfterTheProducerResetsTheTerminal() {
    tmux.view(
        "(echo '[10,20]'; until [ -f go ]; do sleep .05; done; stty sane </dev/tty; echo 7) | jless",
        "[1]: 20");
    tmux.run("run-shell", "touch '" + home + "/go'");
    tmux.await("5   7");
    Await.until(() -> tmux.type("gj").screen().contains("\ninput[0][0] "), tmux::screen);
  }

  @ParameterizedTest
  @ValueSource(strings = {"setsid -w jless a.json", "TERM=dumb jless a.json"})
  void withoutAUsableTerminalItPrints(String line) {
    tmux.type("NO_COLOR=1 " + line + "; echo code $?\r").await("    20\n  ]\n}\ncode 0");
  }

  @Test
  void unknownSequencesAndPastesDoNothing() {
    tmux.view("jless a.json", "otter")
        .type("\033[1;5C\033[99~\033[200~jjq\033[201~\033[<0;9;")
        .type("2M")
        .awaitPath("input.pet");
    tmux.type("j").awaitPath("input.list");
  }

  @Test
  void aPromptClosesAndTheViewerStays() {
    tmux.view("jless a.json", "otter")
        .type("/x\3/\4/\27\27\3/x")
        .await("/x")
        .type("\033")
        .await("\n:\n")
        .type("j")
        .awaitPath("input.pet");
  }

  @Test
  void aResizeRedrawsAndTheCommandGoesOn() {
    tmux.view("jless a.json", "otter")
        .type("jy")
        .await("p:path")
        .run("resize-window", "-x", "40", "-y", "10");
    // The menu needs both status rows at this width.
    tmux.await("k:key\n  p:path").type("p").await("Sent path");
    assertThat(tmux.run("show-buffer")).isEqualTo(".pet");
    tmux.type("/li").await("/li").run("resize-window", "-x", "50", "-y", "12");
    tmux.await("input.list" + " ".repeat(30) + "3%").type("st\r").awaitPath("input.list");
  }

  @ParameterizedTest
  @ValueSource(strings = {"q", "\3", "\32", "TERM", "HUP", "INT"})
  void theTerminalIsRestoredHoweverItIsLeft(String how) {
    tmux.view("stty -g > before; jless a.json", "otter");
    assertThat(tmux.flag("mouse_any_flag")).isTrue();
    if (how.length() == 1) {
      tmux.type(how);
    } else {
      Libc.kill(tmux.viewer().pid(), Signals.number(how));
    }
    assertRestored();
  }

  @Test
  void andAfterAnInternalError() throws IOException {
    Files.writeString(home.resolve("deep.json"), "[".repeat(9000) + "]".repeat(9000));
    tmux.view("stty -g > before; JLESS_JAVA_OPTS=-Xss256k jless deep.json", "input")
        .type(":schema\r");
    assertRestored();
    assertThat(tmux.screen()).contains("jless: internal error").doesNotContain("\tat ");
  }

  private void assertRestored() {
    tmux.awaitShell().type("stty -g | cmp - before && echo same$?\r").await("same0");
    assertThat(tmux.flag("mouse_any_flag")).isFalse();
    assertThat(tmux.flag("cursor_flag") && tmux.flag("wrap_flag")).isTrue();
  }

  @Test
  void aSuspendedViewerComesBack() {
    tmux.view("jless a.json", "otter")
        .type("\32")
        .awaitShell()
        .view("fg", "pet: \"otter\"")
        .type("j")
        .awaitPath("input.pet");
  }

  @Test
  void tinyWindowsDoNoHarm() throws IOException {
    Files.writeString(home.resolve("wide.json"), "[\"東京東京東京東京東京東京\"]");
    tmux.view("jless --wrap wide.json", "東京");
    for (String size : List.of("1 1", "10 3", "80 24")) {
      tmux.run("resize-window", "-x", size.split(" ")[0], "-y", size.split(" ")[1]);
      tmux.type("G\6\5g");
    }
    tmux.type("G").awaitPath("input[0]");
  }

  @Test
  void aClosedPipeEndsItQuietly() {
    tmux.type("yes '{}' | jless | head -1; echo code ${PIPESTATUS[1]}\r").await("\n{}\ncode 0\n");
  }

  @Test
  void aLiveRecordShowsAtOnceAndTheSpoolHasNoName() throws IOException {
    tmux.type("mkdir spool; mkfifo f; echo made$?; cat f | TMPDIR=$PWD/spool jless -f\r")
        .await("made0");
    try (OutputStream fifo = new FileOutputStream(home.resolve("f").toFile())) {
      fifo.write('\n');
      tmux.await("Waiting for input").type("jGlCnyy").await("Waiting for input");
      fifo.write("{\"n\":1}\npanic: x\n".getBytes(UTF_8));
      tmux.await("n: 1").await("1 text line");
      assertThat(home.resolve("spool")).isEmptyDirectory();
    }
  }

  @Test
  void printingLeavesTheFullScreenAndFreesTheMouse() {
    tmux.view("jless a.json", "otter").type("jps").await("otter\n\nPress any key");
    assertThat(tmux.flag("mouse_any_flag") || tmux.flag("alternate_on")).isFalse();
    tmux.type("x").awaitPath("input.pet");
  }

  @Test
  void pickingWorksInACommandSubstitution() {
    tmux.view("echo \"got $(jless --pick a.json) $?\"", "pet: ").type("j\r").await("got otter 0");
    tmux.view("jless --pick=path a.json | cat", "pet: ").type("G\r").await(".list[1]");
    tmux.view("jless --pick a.json >/dev/null; echo code $?", "pet: ").type("q").await("code 130");
  }

  @Test
  void theEditorGetsTheLineAndTheNameAsArguments() throws IOException {
    Files.writeString(home.resolve("$(touch pwned) é.json"), "{\n\n  \"a\": 1\n}");
    Files.writeString(
            home.resolve("editor"), "#!/bin/sh\necho \"{\\\"a\\\": \\\"$1\\\"}\" > \"$2\"\n")
        .toFile()
        .setExecutable(true);
    tmux.view("LC_ALL=C EDITOR=./editor jless *é.json", "é.json").type("jv").await("▶ a: \"+3\"");
    assertThat(home.resolve("pwned")).doesNotExist();
  }

  @Test
  void logPassesSignalsOnToItsCommand() {
    tmux.type(
            "jless log -- sh -c 'trap \"echo bye; exit 9\" TERM; echo up$?; while :; do sleep .05; done'; echo code $?\r")
        .await("up0");
    tmux.viewer().destroy();
    tmux.await("bye\ncode 9");
  }
}
