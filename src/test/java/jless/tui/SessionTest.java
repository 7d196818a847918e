package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import jless.base.InputException;
import jless.source.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the viewer holds on to, and what it does while a command takes long. */
class SessionTest {
  @TempDir Path directory;

  @Test
  void theViewerFindsTheErrorsOfTwoArraysAsTheLogCommandDoes() {
    Driver driver =
        Driver.of(
            """
        [{"level":"info","msg":"a"},{"level":"info","msg":"b"}]
        [{"level":"info","msg":"c"},{"level":"error","msg":"d"}]
        """,
            "set mode=log");

    assertThat(driver.keys(":next-error<CR>").path()).isEqualTo("input[1][1]");
    assertThat(driver.keys(":level error<CR>").screen())
        .contains("ERROR d", "1 of 4")
        .doesNotContain("INFO");
  }

  @Test
  void aLongMotionCanBeCancelledAndHasThenChangedNothing() throws IOException {
    Path file =
        Files.writeString(directory.resolve("a.json"), "[" + "[[1]],".repeat(3_000_000) + "0]");
    Driver driver = Driver.of(file).keys("j");

    driver
        .type("9999999w")
        .turnUntil(() -> driver.viewer.session().mode() instanceof InputMode.PendingCommand);

    assertThat(driver.keys("<C-c>").message()).isEqualTo("Cancelled");
    assertThat(driver.path()).isEqualTo("input[0]");
    assertThat(driver.keys("6000w").path()).isNotEqualTo("input[0]");
  }

  @Test
  void aFileThatIsLeftIsClosedAndItsPlaceIsKept() throws IOException {
    Path first = Files.writeString(directory.resolve("a.json"), "{\"a\":{\"b\":1},\"c\":2}");
    Path second = Files.writeString(directory.resolve("b.json"), "[]");
    Driver driver =
        new Driver(
            Driver.config(Map.of()), Driver.launch(Driver.input(first), Driver.input(second)));
    Store store = driver.keys("jhj").pane().index().scan().store();

    driver.keys(":next<CR>");

    assertThatThrownBy(() -> store.read(0, new byte[1], 0, 1)).isInstanceOf(InputException.class);
    assertThat(driver.keys(":previous<CR>").path()).isEqualTo("input.c");
    assertThat(driver.rows()).hasSize(3);
  }
}
