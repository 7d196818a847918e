package jless.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The other programs that tests need. */
public final class Tools {
  private Tools() {}

  /** Skips the test if the program is not on the PATH; in CI, fails it. */
  public static void require(String program) {
    boolean found =
        Stream.of(System.getenv("PATH").split(":"))
            .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
    assertThat(found || System.getenv("CI") == null).as("CI needs " + program).isTrue();
    assumeTrue(found, program + " is not installed");
  }
}
