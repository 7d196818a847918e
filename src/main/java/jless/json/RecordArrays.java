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
  private static final List<String> OPENING_KEYS =
      List.of(
          "resourceLogs",
          "Records",
          "events",
          "messageType",
          "nextToken",
          "nextForwardToken",
          "nextBackwardToken",
          "searchedLogStreams");

  /** A bit for each of those keys, chosen by its length and its first letter. */
  private static final long OPENING_HASHES = hashes();

  /** The array is among this many members. */
  private static final int MOST_MEMBERS = 8;

  private RecordArrays() {}

  private static long hashes() {
    long hashes = 0;
    for (String key : OPENING_KEYS) {
      hashes |= bit(key.length(), key.charAt(0));
    }
    return hashes;
  }

  private static long bit(int length, int first) {
    return 1L << ((5 * length + first) & 63);
  }

  /** The steps from a top-level object to each of the records in it; null if it is one itself. */
  public static @Nullable List<Step> stepsIn(Value object) {
    Value member = object.kind() == Kind.OBJECT ? object.firstChild() : null;
    if (member == null
        || !member.page.isResident()
        || (OPENING_HASHES
                & bit(member.keyEnd() - member.keyStart(), member.bytes()[member.keyStart()]))
            == 0
        || !OPENING_KEYS.contains(member.key())) {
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
