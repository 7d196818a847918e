package jless.records.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.Random;
import jless.testing.Documents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TimeSpansTest {
  private static final String[] ZONES = {
    "Europe/Oslo", "America/Sao_Paulo", "Australia/Lord_Howe", "Asia/Kathmandu"
  };
  private static final String[] LENGTHS = {
    "250ms", "1s", "7s", "5m", "45m", "1h", "2h", "3h", "7h", "1d", "1w"
  };

  @Property(tries = 3000, seed = "25")
  void everyTimeNearAChangeOfTheClocksIsInItsOwnSpan(@ForAll Random random) {
    ZoneId zone = ZoneId.of(Documents.pick(random, ZONES));
    TimeSpans spans = new TimeSpans(Durations.parse(Documents.pick(random, LENGTHS)), zone);
    ZoneOffsetTransition change =
        zone.getRules().previousTransition(Instant.ofEpochSecond(random.nextInt(1 << 30)));
    Instant time = change.getInstant().plusMillis(random.nextInt(-15_000_000, 15_000_000));

    Instant start = spans.startOf(time);
    Instant end = spans.after(start);

    assertThat(time).isAfterOrEqualTo(start).isBefore(end);
    assertThat(spans.startOf(start)).isEqualTo(start);
    assertThat(spans.startOf(end.minusNanos(1))).isEqualTo(start);
    assertThat(spans.startOf(end)).isEqualTo(end);
  }

  @Test
  void aWeekStartsOnMonday() {
    assertThat(
            new TimeSpans(Duration.ofDays(7), ZoneOffset.UTC)
                .startOf(Instant.parse("2026-01-18T23:00:00Z")))
        .isEqualTo("2026-01-12T00:00:00Z");
  }
}
