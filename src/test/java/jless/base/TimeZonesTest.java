package jless.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The values of TZ. */
class TimeZonesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "CET-1CEST,M3.5.0,M10.5.0/3 Europe/Berlin",
        "ABC5DEF America/New_York",
        "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0 Australia/Lord_Howe",
        "<-02>2<-01>,M3.5.0/-1,M10.5.0/0 America/Nuuk",
        "IST-2IDT,M3.4.4/26,M10.5.0 Asia/Jerusalem",
        "IST-1GMT0,M10.5.0,M3.5.0/1 Europe/Dublin",
        "EST5EDT,0/0,J365/25 Etc/GMT+4",
        "GMT+3 Etc/GMT+3",
        "IST-5:30 Asia/Kolkata",
        ":Europe/Paris Europe/Paris"
      })
  void aRuleGivesTheOffsetsOfTheRegionThatFollowsIt(String rule, String region) {
    ZoneId zone = TimeZones.ofVariable(rule);
    Instant start = Instant.parse("2025-01-01T00:00:00Z");
    for (int halfHour = 0; halfHour < 2 * 365 * 48; halfHour++) {
      Instant instant = start.plus(halfHour * 30L, ChronoUnit.MINUTES);
      assertThat(zone.getRules().getOffset(instant))
          .as("at %s", instant)
          .isEqualTo(ZoneId.of(region).getRules().getOffset(instant));
    }
  }

  @ParameterizedTest
  @CsvSource({"J60, 2028-03-01T02:00:00Z", "59, 2028-02-29T02:00:00Z"})
  void onlyADayWithoutJCountsTheLeapDay(String day, Instant change) {
    ZoneId zone = TimeZones.named("WIN0SUM," + day + ",300");
    assertThat(TimeZones.abbreviation(zone, change.minusSeconds(1))).isEqualTo("WIN");
    assertThat(TimeZones.abbreviation(zone, change)).isEqualTo("SUM");
  }

  @Test
  void aFileIsKnownByItsPlaceOrItsRule(@TempDir Path home) throws IOException {
    Path region = Files.createDirectories(home.resolve("zoneinfo/Asia")).resolve("Tokyo");
    Files.createSymbolicLink(
        home.resolve("localtime"), Files.writeString(region, "TZif2\0\nJST-9\n"));
    assertThat(TimeZones.ofVariable(":" + home + "/localtime")).isEqualTo(ZoneId.of("Asia/Tokyo"));
    assertThat(TimeZones.ofVariable(Files.copy(region, home.resolve("copy")).toString()))
        .isEqualTo(TimeZones.named("JST-9"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Nowhere/Land",
        "A1",
        "ABC99",
        "ABC1DEF,M13.1.0,M1.1.0",
        "ABC1DEF,J0,J5",
        "/no/file"
      })
  void anythingElseIsNoZone(String value) {
    assertThat(TimeZones.ofVariable(value)).isNull();
  }
}
