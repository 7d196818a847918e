package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import jless.testing.Run;
import jless.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What each release offered to scripts and configs still works. */
class CompatibilityIT {
  @Test
  @Timeout(300)
  void theCasesOfTheFirstReleasePass() {
    List.of("python3", "tmux", "jq").forEach(Tools::require);

    Run run =
        Run.of(
            new ProcessBuilder(
                "src/test/compatibility/cases",
                "bin/jless",
                "src/test/compatibility/release-1.cases"),
            "");

    assertThat(run.out()).endsWith(" passed, 0 failed\n");
    assertThat(run.code()).isZero();
  }
}
