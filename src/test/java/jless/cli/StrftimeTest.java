package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Instant;
import java.util.Random;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The time formats of {@code jless log}. */
class StrftimeTest {
  private static final String EVERY_DIRECTIVE =
      "%a %A %b %B %c %C %d %D %e %F %g %G %h %H %I %j %k %l %m %M %N %p %P %q %r %R %s %S %T %u %U"
          + " %V %w %W %x %X %y %Y %z %:z %::z %:::z %Z %% %n %t %-d %-j %_m %0e %_5H %6Y %3N %^a"
          + " %^c %#b %#p %#Z %10B %-z %_z %-:z %Ey %OH %_12s";

  @ParameterizedTest
  @ValueSource(
      strings = {"UTC", "CET-1CEST,M3.5.0,M10.5.0/3", "<-0330>3:30", "NZST-12NZDT,M9.5.0,M4.1.0/3"})
  void everyDirectiveAgreesWithGnuDate(String zone) {
    assumeTrue(Run.of(new ProcessBuilder("date", "--version"), "").out().contains("GNU"));
    StringBuilder times = new StringBuilder();
    StringBuilder records = new StringBuilder();
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      Instant time =
          Instant.ofEpochSecond(random.nextLong(4_000_000_000L), random.nextInt(1_000_000_000));
      times.append(time).append('\n');
      records.append("{\"time\":\"").append(time).append("\",\"msg\":\"m\"}\n");
    }
    ProcessBuilder date = new ProcessBuilder("date", "-f", "-", "+" + EVERY_DIRECTIVE + " m");
    date.environment().put("TZ", zone);
    date.environment().put("LC_ALL", "C");
    assertThat(
            Jless.given(records.toString())
                .run("log", "-z", zone, "-T", EVERY_DIRECTIVE)
                .ok()
                .lines())
        .containsExactlyElementsOf(Run.of(date, times.toString()).ok().lines().toList());
  }

  @Test
  void chronosDirectivesWorkToo() {
    String record = "{\"time\":\"2026-01-05T09:00:00.120Z\",\"msg\":\"m\"}";
    assertThat(Jless.given(record).run("log", "-z", "utc", "-T", "%+ %v %.6f %3f %f %L").ok())
        .isEqualTo("2026-01-05T09:00:00.120+00:00  5-Jan-2026 .120000 120 120000000 120 m\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%Q", "%", "%-", "%.4f", "%:d"})
  void anUnknownDirectiveIsRefused(String pattern) {
    assertThat(Jless.given("{}").run("log", "-T", pattern).err())
        .contains("is not a strftime directive");
  }
}
