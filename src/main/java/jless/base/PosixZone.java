package jless.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.time.zone.ZoneRulesProvider;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time zone given as a POSIX rule, such as {@code CET-1CEST,M3.5.0,M10.5.0/3}. A ZoneId can get
 * its rules only from a provider, so each such zone is registered as one.
 */
final class PosixZone extends ZoneRulesProvider {
  private static final String NAME = "[A-Za-z]{3,}|<[-+A-Za-z0-9]{3,}>";
  private static final String TIME = "[-+]?[0-9]{1,3}(?::[0-9]{1,2}){0,2}";
  private static final String CHANGE =
      "(?:M[0-9]{1,2}[.][1-5][.][0-6]|J?[0-9]{1,3})(?:/" + TIME + ")?";
  private static final Pattern RULE =
      Pattern.compile(
          ("(?<standardName>" + NAME + ")(?<standard>" + TIME + ")")
              + ("(?:(?<summerName>" + NAME + ")(?<summer>" + TIME + ")?")
              + ("(?:,(?<start>" + CHANGE + "),(?<end>" + CHANGE + "))?)?"));

  // A rule with summer time and no dates gets those of the United States, as in the C library.
  private static final String DEFAULT_START = "M3.2.0";
  private static final String DEFAULT_END = "M11.1.0";

  // The changes are listed year by year, because java.time's yearly rules cannot express them all.
  private static final int FIRST_YEAR = 1970;
  private static final int LAST_YEAR = 2500;

  private static final int HOUR = 3600;
  private static final Map<String, PosixZone> REGISTERED = new HashMap<>();

  private final String id;
  private final String standardName;
  private final String summerName;
  private final ZoneRules rules;

  private PosixZone(String id, Matcher rule) {
    this.id = id;
    standardName = rule.group("standardName").replaceAll("[<>]", "");
    summerName = Objects.requireNonNullElse(rule.group("summerName"), "").replaceAll("[<>]", "");
    // POSIX counts offsets westwards.
    ZoneOffset standard = ZoneOffset.ofTotalSeconds(-seconds(rule.group("standard")));
    rules = summerName.isEmpty() ? ZoneRules.of(standard) : withSummerTime(standard, rule);
  }

  /** Returns null if the text is not such a rule. */
  static synchronized @Nullable ZoneId parse(String text) {
    Matcher rule = RULE.matcher(text);
    if (!rule.matches()) {
      return null;
    }
    String id = "POSIX/" + HexFormat.of().formatHex(text.getBytes(UTF_8));
    try {
      if (!REGISTERED.containsKey(id)) {
        PosixZone zone = new PosixZone(id, rule);
        registerProvider(zone);
        REGISTERED.put(id, zone);
      }
      return ZoneId.of(id);
    } catch (DateTimeException _) {
      return null; // A month, a day or an offset is out of range.
    }
  }

  /** Returns null for a zone that did not come from {@link #parse}. */
  static synchronized @Nullable String abbreviation(ZoneId id, Instant instant) {
    PosixZone zone = REGISTERED.get(id.getId());
    if (zone == null) {
      return null;
    }
    return zone.rules.isDaylightSavings(instant) ? zone.summerName : zone.standardName;
  }

  private static ZoneRules withSummerTime(ZoneOffset standard, Matcher rule) {
    String given = rule.group("summer");
    ZoneOffset summer =
        ZoneOffset.ofTotalSeconds(
            given == null ? standard.getTotalSeconds() + HOUR : -seconds(given));
    String start = Objects.requireNonNullElse(rule.group("start"), DEFAULT_START);
    String end = Objects.requireNonNullElse(rule.group("end"), DEFAULT_END);
    // Where summer time lasts all year, each start replaces the end at the same instant.
    NavigableMap<Instant, ZoneOffset> changes = new TreeMap<>();
    for (int year = FIRST_YEAR; year <= LAST_YEAR; year++) {
      changes.put(localTime(start, year).toInstant(standard), summer);
      changes.put(localTime(end, year).toInstant(summer), standard);
    }
    ZoneOffset first = changes.firstEntry().getValue().equals(summer) ? standard : summer;
    ZoneOffset current = first;
    List<ZoneOffsetTransition> transitions = new ArrayList<>();
    for (Map.Entry<Instant, ZoneOffset> change : changes.entrySet()) {
      if (!change.getValue().equals(current)) {
        LocalDateTime before = LocalDateTime.ofInstant(change.getKey(), current);
        transitions.add(ZoneOffsetTransition.of(before, current, change.getValue()));
        current = change.getValue();
      }
    }
    return ZoneRules.of(standard, first, List.of(), transitions, List.of());
  }

  /** When a change such as {@code M3.5.0/2} happens in a year, by the clock before it. */
  private static LocalDateTime localTime(String change, int year) {
    String[] parts = change.split("/", -1);
    int seconds = parts.length > 1 ? seconds(parts[1]) : 2 * HOUR;
    return date(parts[0], year).atStartOfDay().plusSeconds(seconds);
  }

  private static LocalDate date(String day, int year) {
    if (day.startsWith("J")) {
      // This form never counts 29 February, so the day is looked up in a year without one.
      return LocalDate.ofYearDay(FIRST_YEAR, Integer.parseInt(day.substring(1))).withYear(year);
    }
    if (!day.startsWith("M")) {
      return LocalDate.of(year, 1, 1).plusDays(Integer.parseInt(day));
    }
    // Month, week (5 is the last) and day (0 is Sunday).
    String[] fields = day.substring(1).split("[.]", -1);
    int week = Integer.parseInt(fields[1]);
    DayOfWeek weekday = DayOfWeek.SUNDAY.plus(Integer.parseInt(fields[2]));
    return LocalDate.of(year, Integer.parseInt(fields[0]), 1)
        .with(TemporalAdjusters.dayOfWeekInMonth(week == 5 ? -1 : week, weekday));
  }

  /** The seconds in a signed {@code hh[:mm[:ss]]}. */
  private static int seconds(String time) {
    int seconds = 0;
    int unit = HOUR;
    for (String field : time.split(":", -1)) {
      seconds += Math.abs(Integer.parseInt(field)) * unit;
      unit /= 60;
    }
    return time.startsWith("-") ? -seconds : seconds;
  }

  @Override
  protected Set<String> provideZoneIds() {
    return Set.of(id);
  }

  @Override
  protected ZoneRules provideRules(String zoneId, boolean forCaching) {
    return rules;
  }

  @Override
  protected NavigableMap<String, ZoneRules> provideVersions(String zoneId) {
    return new TreeMap<>(Map.of("1", rules));
  }
}
