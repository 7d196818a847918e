package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import jless.testing.Run;
import org.junit.jupiter.api.Test;

/** jq's classes take longer to load than the rest of a start, so a run without jq loads none. */
class JqLoadingTest {
  /** Runs the viewer on a sample with some keys, in a JVM of its own. */
  public static void main(String[] keys) {
    System.out.println(Driver.sample("shop.json").keys(keys[0]).screen());
  }

  private static List<String> jqClassesLoadedBy(String... words) {
    List<String> command =
        new ArrayList<>(
            List.of(
                ProcessHandle.current().info().command().orElseThrow(),
                "-Xlog:class+load",
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(words));
    return Run.of(new ProcessBuilder(command), "")
        .ok()
        .lines()
        .filter(line -> line.matches(".*\\] (jless\\.jq|org\\.joni)\\..*"))
        .toList();
  }

  @Test
  void theViewerLoadsThemOnlyForAProgram() {
    assertThat(jqClassesLoadedBy(getClass().getName(), "jj/a<CR>&.id<CR><Esc>:help<CR>q<C-]>"))
        .isEmpty();
    assertThat(jqClassesLoadedBy(getClass().getName(), "|.")).isNotEmpty();
  }

  @Test
  void otherSubcommandsDoNotLoadThem() {
    assertThat(jqClassesLoadedBy("jless.cli.Main", "get", ".users", "testdata/shop.json"))
        .isEmpty();
    assertThat(jqClassesLoadedBy("jless.cli.Main", "log", "testdata/app.jsonl")).isEmpty();
  }
}
