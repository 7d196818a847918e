package jless.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jless.testing.Await;
import jless.testing.Run;
import jless.testing.Tools;

/** A shell in a tmux server of its own, with no desktop clipboard and no config of the user's. */
public final class Tmux implements AutoCloseable {
  public static final Path JLESS = Path.of("bin/jless").toAbsolutePath();

  private final Path home;

  /** The shell starts in {@code home}, with {@code jless} on its PATH and the prompt "ready". */
  public Tmux(Path home) {
    Tools.require("tmux");
    this.home = home;
    String shell =
        "PATH='" + JLESS.getParent() + "':\"$PATH\" PS1='ready ' exec bash --norc --noprofile";
    run(
        "start-server",
        ";",
        "set",
        "-s",
        "set-clipboard",
        "on",
        ";",
        "new-session",
        "-d",
        "-x",
        "80",
        "-y",
        "24",
        "-c",
        home.toString(),
        shell);
    await("ready");
  }

  public String run(String... arguments) {
    List<String> words =
        new ArrayList<>(List.of("tmux", "-u", "-f", "/dev/null", "-S", home + "/tmux"));
    words.addAll(List.of(arguments));
    ProcessBuilder tmux = new ProcessBuilder(words);
    tmux.environment()
        .keySet()
        .removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY", "TMUX", "NO_COLOR", "VISUAL"));
    tmux.environment()
        .putAll(
            Map.of(
                "XDG_CONFIG_HOME",
                home.toString(),
                "XDG_STATE_HOME",
                home.toString(),
                "XDG_CACHE_HOME",
                "/dev/null",
                "LC_ALL",
                "C.UTF-8",
                "HISTFILE",
                ""));
    return Run.of(tmux, "").out();
  }

  /** Sends the bytes as a keyboard would. */
  public Tmux type(String text) {
    String[] bytes = HexFormat.ofDelimiter(" ").formatHex(text.getBytes(UTF_8)).split(" ");
    run(Stream.concat(Stream.of("send-keys", "-H"), Stream.of(bytes)).toArray(String[]::new));
    return this;
  }

  /** Types a shell line that starts the viewer, and waits until that shows the text. */
  public Tmux view(String line, String text) {
    type(line + "\r");
    Await.until(() -> flag("alternate_on") && screen().contains(text), this::screen);
    return this;
  }

  public String screen() {
    return run("capture-pane", "-p");
  }

  public boolean flag(String name) {
    return run("display", "-p", "#{" + name + "}").strip().equals("1");
  }

  public Tmux await(String text) {
    Await.until(() -> screen().contains(text), () -> "no '" + text + "' in\n" + screen());
    return this;
  }

  /** Waits for the status row to show the path. */
  public Tmux awaitPath(String path) {
    return await("\n" + path + "  ");
  }

  /** Waits until the viewer has given the screen back. */
  public Tmux awaitShell() {
    Await.until(() -> !flag("alternate_on") && screen().strip().endsWith("ready"), this::screen);
    return this;
  }

  /** The Java process that runs in the shell. */
  public ProcessHandle viewer() {
    long shell = Long.parseLong(run("display", "-p", "#{pane_pid}").strip());
    return ProcessHandle.of(shell)
        .orElseThrow()
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("/java"))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void close() {
    run("kill-server");
  }
}
