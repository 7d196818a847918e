package jless.tui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import jless.source.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input that grows, changes, breaks or is not there yet. */
class ChangingInputTest {
  @TempDir Path directory;

  private static void append(Path file, String text) throws IOException {
    Files.writeString(file, text, StandardOpenOption.APPEND, StandardOpenOption.CREATE);
  }

  @Test
  void everyKeyIsSafeBeforeAnyDataAndARecordShowsAtOnce() throws IOException {
    Pipe pipe = Pipe.open();
    Driver driver =
        Driver.of(
            Input.stream("stdin", Channels.newInputStream(pipe.source()), Input.Options.DEFAULT));
    driver.viewer.session().keymap().root().bindings().keySet().stream()
        .filter(key -> !List.of("q", "<C-c>", "<F1>").contains(key))
        .forEach(key -> driver.keys(key).keys("<Esc>"));
    assertThat(driver.message()).isEqualTo("Waiting for input…");
    pipe.sink().write(UTF_8.encode("{\"n\":\"first\"}\n"));
    assertThat(driver.awaitText("first").viewer.session().outcome()).isNull();
  }

  @Test
  void followingSticksToTheEndUntilTheUserMoves() throws IOException {
    Path file = Files.writeString(directory.resolve("app.log"), "{\"n\":1}\n");
    Driver driver = Driver.of(file).keys("F");
    append(file, "{\"n\":2}\n{\"n\":");
    assertThat(driver.awaitText("n: 2").path()).isEqualTo("input[1].n");
    assertThat(driver.rows()).hasSize(4);
    driver.keys("g");
    append(file, "3}\n{\"n\":4}\n");
    assertThat(driver.awaitText("paused, 2 new").path()).isEqualTo("input[0]");
    assertThat(driver.keys("/4<CR>").path()).isEqualTo("input[3].n");
  }

  @Test
  void aFilterKeepsApplying() throws IOException {
    Path file = Files.writeString(directory.resolve("app.log"), "{\"n\":1}\n{\"n\":2}\n");
    Driver driver = Driver.of(Driver.input(file).followed()).keys("&.n > 1<CR>");
    append(file, "{\"n\":0}\n{\"n\":7}\n");
    assertThat(driver.awaitText("2 of 4").path()).isEqualTo("input[3].n");
  }

  @Test
  void followingCarriesOnAcrossBothKindsOfRotation() throws IOException {
    Path file = Files.writeString(directory.resolve("app.log"), "\"before\"\n");
    Driver driver = Driver.of(Driver.input(file).followed());
    append(file, "\"appended\"\n");
    driver.awaitText("appended");
    Files.move(file, directory.resolve("app.log.1"));
    append(file, "\"renamed\"\n");
    driver.awaitText("renamed").awaitText("the file was rotated");
    Files.writeString(file, "\"cut\"\n");
    assertThat(driver.awaitText("cut").awaitText("the file was truncated").rows()).hasSize(4);
  }

  @Test
  void reloadingKeepsThePathAndTheFolds() throws IOException {
    Path file = Files.writeString(directory.resolve("a.json"), "{\"a\":[1],\"b\":{\"c\":2}}");
    Driver driver = Driver.of(file).keys("j G");
    Files.writeString(file, "{\"new\":0,\"b\":{\"c\":3},\"a\":[1,2]}");
    assertThat(driver.keys("R").path()).isEqualTo("input.b.c");
    assertThat(driver.screen()).contains("▶ c: 3", "▷ a: (2)");
  }

  @Test
  void aWatchedFileThatIsBrokenForAWhileSaysSoAndKeepsItsPlace() throws IOException {
    Path file = Files.writeString(directory.resolve("a.json"), "{\"a\":[1],\"b\":{\"c\":2}}");
    Driver driver = Driver.watching(file).keys("j G");
    Files.writeString(file, "{\"x\":1,\"y\":[1,");
    driver.awaitText("expected a value");
    Files.delete(file);
    driver.awaitText("Cannot reload");
    Files.writeString(file, "{\"a\":[1],\"b\":{\"c\":3}}");
    assertThat(driver.awaitText("c: 3").screen()).contains("▶ c: 3", "▷ a: (1)");
  }

  @Test
  void watchingReloadsByItself() throws IOException {
    Path file = Files.writeString(directory.resolve("a.yaml"), "a: old\n");
    Driver driver = Driver.watching(file);
    driver.awaitText("old").keys("j");
    Files.move(
        Files.writeString(directory.resolve("next"), "z: 0\na: new\n"),
        file,
        StandardCopyOption.REPLACE_EXISTING);
    assertThat(driver.awaitText("a: \"new\"").path()).isEqualTo("input.a");
  }

  @Test
  void aFileTruncatedWhileOpenGivesAMessage() throws IOException {
    Path file =
        Files.writeString(directory.resolve("big.json"), "{\"n\":\"some text\"}\n".repeat(500_000));
    Driver driver = Driver.of(file);
    Files.writeString(file, "[]");
    assertThat(driver.keys("700000G").message()).contains("truncated");
    assertThat(driver.keys("R").rows()).containsExactly(" 1 ▶ []");
  }

  @Test
  void aDamagedDocumentIsATreeAndThenText() {
    Driver driver = Driver.of("{\n  \"a\": [1, 2],\n  \"b\": oops,\n  \"c\": 3\n}\n");
    assertThat(driver.message())
        .isEqualTo("test: line 3, column 8: expected a value, found 'oops'");
    assertThat(driver.screen()).contains("[1]: 2", "\"c\": 3");
    assertThat(driver.keys(":error<CR>").copied("yy")).isEqualTo("  \"b\": oops,");
  }

  @Test
  void fromATextLineAPathStartsInTheNearestValue() {
    Driver driver = Driver.of("HTTP/2 200\n\n{\"a\":1}\ntrailer\n");
    assertThat(driver.keys(":goto .a<CR>").path()).isEqualTo("input[2].a");
    assertThat(driver.keys("G:goto .a<CR>").path()).isEqualTo("input[2].a");
  }

  @Test
  void theStatusRowsSayWhatWasOdd() {
    assertThat(Driver.of(" \n").message()).isEqualTo("The input is empty");
    assertThat(Driver.of("[NaN]").status()).contains("read with NaN or Infinity");
    assertThat(Driver.of("name: x\nitems: 1\nmore: 2\n").awaitText("--yaml").rows()).hasSize(3);
  }

  @Test
  void severalFilesTakeTurns() {
    Driver driver =
        new Driver(
            Driver.config(Map.of()),
            Driver.launch(
                Driver.input(Path.of("testdata/shop.json")),
                Driver.input(Path.of("testdata/deploy.yaml"))));
    assertThat(driver.keys("j:next<CR>").awaitText("!Ref").status())
        .contains("deploy.yaml (file 2/2)");
    assertThat(driver.keys(":previous<CR>").path()).isEqualTo("input.name");
  }
}
