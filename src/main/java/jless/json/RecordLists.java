package jless.json;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** Recognises, for {@link Records}, the objects that only hold a list of records. */
public final class RecordLists {
  /** No more members of an object than this are looked at. */
  private static final int SAMPLE = 40;

  /** A wrapper may have its list this many objects down, as in {"data": {"items": […]}}. */
  private static final int DEEPEST = 3;

  private RecordLists() {}

  /** The steps from a lone value to the records in it; null if it is not a holder of records. */
  public static @Nullable List<Step> stepsToRecords(Value value) {
    List<Step> steps =
        value.kind() == Kind.ARRAY || isMap(value) ? List.of() : stepsToOnlyList(value);
    return steps == null
        ? null
        : Stream.concat(steps.stream(), Stream.of(new Step.Each())).toList();
  }

  /**
   * Whether it is an object of objects: it has several members, all of them objects, and most of
   * those have a key in common.
   */
  static boolean isMap(Value object) {
    Map<String, Integer> holders = new HashMap<>();
    int members = 0;
    for (Value member = object.kind() == Kind.OBJECT ? object.firstChild() : null;
        member != null && members < SAMPLE;
        member = nextIfNear(member)) {
      if (!member.kind().isObject()) {
        return false;
      }
      members++;
      int keys = 0;
      for (Value field = member.firstChild();
          field != null && keys++ < SAMPLE;
          field = nextIfNear(field)) {
        holders.merge(field.key(), 1, Integer::sum);
      }
    }
    return members > 1 && 2 * holders.values().stream().reduce(0, Math::max) > members;
  }

  /** The steps to the one list of records in a wrapper; null if it has none, or several. */
  static @Nullable List<Step> stepsToOnlyList(Value wrapper) {
    // An array nearer the top wins, and any array wins over an object of objects.
    for (int depth = 1; depth <= 2 * DEEPEST; depth++) {
      List<List<Step>> found = new ArrayList<>();
      collect(
          wrapper,
          List.of(),
          (depth - 1) % DEEPEST + 1,
          depth <= DEEPEST ? Records::holdsRecords : RecordLists::isMap,
          found);
      if (!found.isEmpty()) {
        return found.size() == 1 ? found.getFirst() : null;
      }
    }
    return null;
  }

  private static void collect(
      Value value, List<Step> path, int depth, Predicate<Value> isList, List<List<Step>> found) {
    if (depth == 0) {
      found.addAll(isList.test(value) ? List.of(path) : List.of());
      return;
    }
    int members = 0;
    for (Value member = value.kind() == Kind.OBJECT ? value.firstChild() : null;
        member != null && members++ < SAMPLE;
        member = nextIfNear(member)) {
      if (member.isContainer()) {
        collect(
            member,
            Stream.concat(path.stream(), Stream.of(Step.to(member))).toList(),
            depth - 1,
            isList,
            found);
      }
    }
  }

  /** What lies beyond a very long value is not waited for. */
  private static @Nullable Value nextIfNear(Value value) {
    try {
      return value.pages instanceof Document || value.endsSoon() ? value.next() : null;
    } catch (NotIndexedYet _) {
      return null;
    }
  }
}
