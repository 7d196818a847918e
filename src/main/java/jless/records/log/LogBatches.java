package jless.records.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import jless.json.Step;
import jless.json.Value;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Knows the values that deliver a batch of records: an array of objects, and the objects in which
 * AWS and OTLP send logs. Those are told by their first keys, so that an ordinary record costs next
 * to nothing, and one that merely has some "events" is left whole.
 */
public final class LogBatches {
  /** The keys that may come before the array. */
  public static final List<String> OPENING_NAMES =
      List.of(
          "resourceLogs",
          "Records",
          "Events",
          "events",
          "messageType",
          "nextToken",
          "nextForwardToken",
          "nextBackwardToken",
          "searchedLogStreams");

  private static final byte[][] OPENING_KEYS = utf8(OPENING_NAMES);

  /** A bit for each of their lengths, which rules most keys out without reading them. */
  private static final long OPENING_LENGTHS = lengths();

  /** The array is among this many members. */
  private static final int MOST_MEMBERS = 8;

  private static final List<Step> ELEMENTS = List.of(new Step.Each());

  private LogBatches() {}

  private static byte[][] utf8(List<String> names) {
    byte[][] keys = new byte[names.size()][];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = names.get(i).getBytes(UTF_8);
    }
    return keys;
  }

  private static long lengths() {
    long lengths = 0;
    for (byte[] key : OPENING_KEYS) {
      lengths |= 1L << key.length;
    }
    return lengths;
  }

  private static boolean isOpening(Value member) {
    if (!member.label().isInMemory()) {
      return OPENING_NAMES.contains(member.key()); // Comparing in place would read the page in.
    }
    for (byte[] key : OPENING_KEYS) {
      if (member.keyIs(key)) {
        return true;
      }
    }
    return false;
  }

  /** The steps from a top-level value to each of the records in it; null if it is no batch. */
  public static @Nullable List<Step> stepsIn(Value value) {
    return isArrayOfObjects(value) ? ELEMENTS : stepsInObject(value);
  }

  /** Whether a value is an array whose first element is an object. */
  public static boolean isArrayOfObjects(Value value) {
    Value first = value.kind() == Kind.ARRAY ? value.firstChild() : null;
    return first != null && first.kind().isObject();
  }

  private static @Nullable List<Step> stepsInObject(Value object) {
    Value member = object.kind() == Kind.OBJECT ? object.firstChild() : null;
    if (member == null
        || ((OPENING_LENGTHS >>> (member.keyEnd() - member.keyStart())) & 1) == 0
        || !isOpening(member)) {
      return null;
    }
    for (int seen = 0; member != null && seen < MOST_MEMBERS; seen++, member = member.next()) {
      Value first = member.kind() == Kind.ARRAY ? member.firstChild() : null;
      List<Step> steps = first == null ? null : stepsThrough(member.key(), first);
      if (steps != null) {
        return steps;
      }
    }
    return null;
  }

  private static @Nullable List<Step> stepsThrough(String key, Value first) {
    return switch (key) {
      case "resourceLogs" ->
          has(first, "scopeLogs") ? arrays(key, "scopeLogs", "logRecords") : null;
      case "Records" -> has(first, "eventTime") ? arrays(key) : null;
      case "Events" -> has(first, "CloudTrailEvent") ? arrays(key) : null;
      case "events" ->
          has(first, "ingestionTime") || has(first, "logStreamName") ? arrays(key) : null;
      case "logEvents" -> has(first, "message") ? arrays(key) : null;
      default -> null;
    };
  }

  private static boolean has(Value object, String key) {
    return object.member(key.getBytes(UTF_8)) != null;
  }

  private static List<Step> arrays(String... keys) {
    List<Step> steps = new ArrayList<>();
    for (String key : keys) {
      steps.add(new Step.Key(key));
      steps.add(new Step.Each());
    }
    return steps;
  }
}
