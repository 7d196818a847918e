package jless.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import jless.cli.commands.Subcommand;
import jless.cli.commands.ViewCommand;
import jless.cli.flags.Flag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The text of --help. */
class UsageTest {
  static Stream<Subcommand> commands() {
    return Stream.concat(Stream.of(new ViewCommand()), Subcommands.all().stream());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void fitsSixtyColumnsAndHasEveryFlag(Subcommand command) {
    String help = Usage.of(command, 60);
    assertThat(help.lines()).allMatch(line -> line.length() <= 60);
    for (Flag flag : command.flags()) {
      if (!command.isViewer() || !ViewCommand.isForLogMode(flag)) {
        assertThat(help).contains(flag.longName());
      }
    }
  }

  @Test
  void theViewersOpensWithExamplesAndLeavesTheLogFlagsToLog() {
    assertThat(Usage.of(new ViewCommand(), 80))
        .containsSubsequence("Examples:", "schema, shape", "--wrap / --no-wrap", "jless help log")
        .doesNotContain("--max-field-length");
  }
}
