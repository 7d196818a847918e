package jless.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The history that is kept from one run to the next. */
class HistoryTest {
  @Test
  void itsFolderIsPrivate(@TempDir Path home) throws IOException {
    History.kept(new Config(Map.of("HOME", home.toString()), _ -> true), "history").add("otter");
    Path folder = home.resolve(".local/state/jless");
    assertThat(folder.resolve("history")).hasContent("otter");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
        .isEqualTo("rwx------");
  }
}
