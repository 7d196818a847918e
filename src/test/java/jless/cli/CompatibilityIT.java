package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import jless.testing.Run;
import jless.testing.Tools;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the case files: what each release offered to scripts, and the faults that were mended. */
class CompatibilityIT {
  private static final Path FOLDER = Path.of("src/test/compatibility");

  static List<Path> caseFiles() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.filter(file -> file.toString().endsWith(".cases")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("caseFiles")
  @Timeout(300)
  void everyCasePasses(Path file) {
    List.of("python3", "tmux", "jq", "xz", "bzip2").forEach(Tools::require);
    String runner = FOLDER.resolve("cases").toString();
    Run run = Run.of(new ProcessBuilder(runner, "bin/jless", file.toString()), "");

    assertThat(run.out()).endsWith(" passed, 0 failed\n");
    assertThat(run.code()).isZero();
  }
}
