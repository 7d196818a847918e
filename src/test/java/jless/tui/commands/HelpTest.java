package jless.tui.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import jless.config.Config;
import org.junit.jupiter.api.Test;

/** The viewer's help page. */
class HelpTest {
  private final String page = Help.page(new Config(Map.of(), Commands::exists).keymap(_ -> {}), 58);

  @Test
  void fitsTheWidth() {
    assertThat(page.lines()).allMatch(line -> line.length() <= 58);
  }
}
