package jless.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.NoSuchElementException;
import java.util.Optional;
import jless.base.Threads;
import jless.testing.Await;
import jless.testing.Tools;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sharing a real terminal with shells, producers, editors and multiplexers. */
class OtherProgramsIT {
  @TempDir Path home;
  @AutoClose Tmux tmux;

  @BeforeEach
  void startShell() throws IOException {
    Files.writeString(home.resolve("a.json"), "{\"pet\":\"otter\"}");
    tmux = new Tmux(home);
  }

  private void script(String name, String text) throws IOException {
    Path file = Files.writeString(home.resolve(name), "#!/usr/bin/env bash\n" + text + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  /** Whether jless has started and then used no processor time for a while. */
  private boolean isIdle() {
    try {
      Optional<Duration> before = tmux.viewer().info().totalCpuDuration();
      Threads.sleep(300);
      return tmux.viewer().info().totalCpuDuration().equals(before);
    } catch (NoSuchElementException _) {
      return false;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"./login | jless", "mkfifo f; ./login >f | jless f"})
  void aProducerCanAskForAPassword(String line) throws IOException {
    script("login", "read -rsp 'Password: ' word </dev/tty; echo \"[\\\"got $word\\\"]\"");
    tmux.type("stty -g >before; " + line + "\r").await("Password:");
    Await.until(this::isIdle);
    tmux.view("mockword", "\"got mockword\"").type("q").awaitShell();
    tmux.type("stty -g | cmp - before && echo same$?\r").await("same0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"echo '[7]' > >(jless)", "./slow > >(jless)", "./slow | tee >(jless) >copy"})
  void inAProcessSubstitutionItPrints(String line) throws IOException {
    script("slow", "echo '[7]'; sleep 1");
    tmux.type("export NO_COLOR=1; " + line + "\r");
    Await.until(
        () ->
            tmux.screen().contains("\n  7\n]") || tmux.screen().contains("cannot use the terminal"),
        tmux::screen);
    assertThat(tmux.flag("alternate_on")).isFalse();
  }

  @Test
  void aProgramThatWaitsForItsPagerGetsTheViewer() throws IOException {
    script("paging", "exec 3>&1 > >(jless); pager=$!; cat a.json; exec >&3; wait $pager");
    tmux.view("./paging", "pet: \"otter\"").type("j").awaitPath("input.pet");
  }

  @Test
  void losingTheTerminalIsReported() throws IOException {
    script("leaves", "jless a.json & until [ -f go ]; do sleep .05; done");
    tmux.view("./leaves", "otter");
    Files.createFile(home.resolve("go"));
    tmux.await("jless: cannot use the terminal: it belongs to another job");
    assertThat(tmux.flag("alternate_on") || tmux.flag("mouse_any_flag")).isFalse();
  }

  @Test
  void aBackgroundJobWaitsForTheForeground() {
    tmux.type("set -b; stty -g >before; cat a.json | jless &\r").await("Stopped");
    tmux.view("fg", "pet: \"otter\"").type("q").awaitShell();
    tmux.type("stty -g | cmp - before && echo same$?\r").await("same0");
  }

  @Test
  void sigquitEndsTheViewerAndRestoresTheTerminal() {
    tmux.view("stty -g >before; jless a.json; echo code $?", "otter");
    Await.until(this::isIdle);
    Libc.kill(tmux.viewer().pid(), Signals.number("QUIT"));
    tmux.await("code 131").type("stty -g | cmp - before && echo same$?\r").await("same0");
    assertThat(tmux.run("capture-pane", "-p", "-S", "-")).doesNotContain("thread");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jless a.json", "jless --pick a.json </dev/null >/dev/null 2>&1"})
  void theEditorGetsTheRealDeviceAndTheUsersVariables(String line) throws IOException {
    script(
        "editor",
        "echo \"$(tty) $(tty <&2) $name ${LC_ALL-unset} ${JLESS_SAVED_LC_ALL-clean}\" >report");
    tmux.view("unset LC_ALL; name=mine EDITOR=./editor " + line, "otter").type("v");
    String device = tmux.run("display", "-p", "#{pane_tty}").strip();
    Await.until(() -> home.resolve("report").toFile().length() > 0);
    assertThat(home.resolve("report")).hasContent(device + " " + device + " mine unset clean");
  }

  @Test
  void osc52GetsThroughGnuScreen() throws IOException {
    Tools.require("screen");
    String text = "otter ".repeat(500);
    Files.writeString(home.resolve("long.json"), "\"" + text + "\"");
    tmux.type(
        "mkdir -m 700 sockets; SCREENDIR=$PWD/sockets env -u TMUX screen -c /dev/null jless long.json\r");
    tmux.await("\"otter otter").type("ys").await("OSC 52");
    Await.until(() -> tmux.run("show-buffer").equals(text), () -> tmux.run("show-buffer"));
    tmux.type("q").awaitShell();
  }

  @Test
  void anInterruptEndsALogWhoseCommandLeftAChildBehind() {
    tmux.type("jless log -- sh -c '(while sleep .1; do echo tick$?; done) & exit 0'\r")
        .await("tick0");
    tmux.type("\3").awaitShell();
  }
}
