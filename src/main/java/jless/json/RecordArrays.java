package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Knows the objects in which AWS and OTLP deliver an array of log records. They are told by their
 * first keys, so that an ordinary record costs next to nothing, and one that merely has some
 * "events" is left whole.
 */
public final class RecordArrays {
  /** The keys that may come before the array. */
  private static final List<String> OPENING_NAMES =
      List.of(
          "resourceLogs",
          "Records",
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

  private RecordArrays() {}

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
    if (!member.page.isResident()) {
      return OPENING_NAMES.contains(member.key()); // Comparing in place would read the page in.
    }
    for (byte[] key : OPENING_KEYS) {
      if (member.keyIs(key)) {
        return true;
      }
    }
    return false;
  }

  /** The steps from a top-level object to each of the records in it; null if it is one itself. */
  public static @Nullable List<Step> stepsIn(Value object) {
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

  /** The same for a document's top-level value, as far as the rows that have arrived tell. */
  static @Nullable List<Step> stepsIn(Document document, long top) {
    try {
      return top + 1 < document.rows() ? stepsIn(Value.at(document, top)) : null;
    } catch (NotIndexedYet _) {
      return null;
    }
  }

  /** The record that holds a row, where the steps lead to records; or {@link Document#NONE}. */
  static long recordAt(Document document, long row, List<Step> steps) {
    boolean onPath = document.depth(row) >= steps.size();
    for (int i = 0; onPath && i < steps.size(); i++) {
      if (steps.get(i) instanceof Step.Key key) {
        Value ancestor = Value.at(document, document.ancestor(row, i + 1));
        onPath = ancestor.hasKey() && ancestor.keyIs(key.utf8);
      }
    }
    return onPath ? document.ancestor(row, steps.size()) : Document.NONE;
  }
}
