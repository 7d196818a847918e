package jless.jq.builtin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import jless.jq.eval.Deletion;
import jless.jq.eval.Paths;
import jless.jq.eval.Trail;
import jless.jq.value.JqArray;
import jless.jq.value.JqBoolean;
import jless.jq.value.JqError;
import jless.jq.value.JqNull;
import jless.jq.value.JqNumber;
import jless.jq.value.JqObject;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.jq.value.Order;
import jless.jq.value.Watchdog;

/** Builtins for arrays, objects and paths. */
final class Containers {
  /** An element and what it is sorted by. */
  private record Keyed(JqValue key, JqValue element) {}

  private Containers() {}

  static void addTo(BuiltinTable table, Watchdog watchdog) {
    table.add("keys", in -> keys(in, true));
    table.add("keys_unsorted", in -> keys(in, false));
    table.add("has", (in, key) -> JqBoolean.of(has(in, key)));
    table.add(
        "contains",
        (in, part) -> {
          if (!isSameKind(in, part)) {
            throw JqError.about(in, part, "cannot have their containment checked");
          }
          return JqBoolean.of(contains(in, part, watchdog));
        });
    table.generator("getpath/1", use -> use.each(0, path -> getPath(use, path)));
    table.generator(
        "path/1",
        use ->
            Trail.forEachPath(
                use.arguments().getFirst(),
                use.scope(),
                use.in(),
                steps -> use.emit(JqArray.of(steps))));
    table.add("setpath", (in, path, value) -> Paths.set(in, Paths.stepsOf(path), value, watchdog));
    table.add(
        "delpaths",
        (in, paths) -> {
          if (!(paths instanceof JqArray)) {
            throw new JqError("Paths must be specified as an array");
          }
          return Deletion.without(
              in, paths.toList().stream().map(Containers::stepsToDelete).toList());
        });
    table.add("_reverse", in -> JqArray.of(in.toList().reversed()));
    table.generator(
        "sort_by/1",
        use -> use.emit(JqArray.of(sorted(use, watchdog).stream().map(Keyed::element).toList())));
    table.generator("group_by/1", use -> use.emit(groups(sorted(use, watchdog))));
    table.generator(
        "unique_by/1",
        use -> {
          SequencedMap<JqValue, JqValue> first = new TreeMap<>(Order::compare);
          forEachKeyed(use, each -> first.putIfAbsent(each.key(), each.element()));
          use.emit(JqArray.of(List.copyOf(first.values())));
        });
    table.generator("min_by/1", use -> use.emit(extreme(use, order -> order < 0)));
    table.generator("max_by/1", use -> use.emit(extreme(use, order -> order >= 0)));
  }

  private static List<JqValue> stepsToDelete(JqValue path) {
    if (!(path instanceof JqArray)) {
      throw new JqError("Path must be specified as array, not " + path.type().label());
    }
    return path.toList();
  }

  private static JqValue keys(JqValue in, boolean sorted) {
    if (in instanceof JqObject object) {
      return JqArray.of(
          (sorted ? object.sortedKeys() : object.keys()).stream().map(JqString::of).toList());
    }
    if (in instanceof JqArray array) {
      return JqArray.of(IntStream.range(0, array.size()).mapToObj(JqNumber::of).toList());
    }
    throw JqError.about(in, "has no keys");
  }

  private static boolean has(JqValue in, JqValue key) {
    if (in instanceof JqObject object && key instanceof JqString name) {
      return object.get(name.text()) != null;
    }
    if (in instanceof JqArray array && key instanceof JqNumber index) {
      return index.value() > -1 && array.find((int) index.value()) != null;
    }
    if (in.isNull()) {
      return false;
    }
    throw new JqError(
        "Cannot check whether " + in.type().label() + " has a " + key.type().label() + " key");
  }

  /** To jq, true and false are different kinds. */
  private static boolean isSameKind(JqValue one, JqValue other) {
    return one.type() == other.type() && one.isTrue() == other.isTrue();
  }

  private static boolean contains(JqValue whole, JqValue part, Watchdog watchdog) {
    watchdog.check();
    if (whole instanceof JqObject object && part instanceof JqObject members) {
      return members.keys().stream()
          .allMatch(
              key -> {
                JqValue member = object.get(key);
                return member != null
                    && contains(member, requireNonNull(members.get(key)), watchdog);
              });
    }
    if (whole instanceof JqArray && part instanceof JqArray) {
      List<JqValue> elements = whole.toList();
      return part.toList().stream()
          .allMatch(
              wanted -> elements.stream().anyMatch(element -> contains(element, wanted, watchdog)));
    }
    if (whole instanceof JqString text && part instanceof JqString piece) {
      return text.text().contains(piece.text());
    }
    return Order.areEqual(whole, part);
  }

  private static void getPath(Application use, JqValue path) {
    JqValue value = use.in();
    Trail trail = use.trail();
    for (JqValue step : Paths.stepsOf(path)) {
      JqValue child = Paths.child(value, step);
      trail = Trail.into(trail, value, step, child);
      value = child;
    }
    use.output().emit(value, trail);
  }

  private static void forEachKeyed(Application use, Consumer<Keyed> action) {
    if (!(use.in() instanceof JqArray array)) {
      throw JqError.about(use.in(), "cannot be sorted, as it is not an array");
    }
    for (JqValue element : array) {
      action.accept(new Keyed(JqArray.of(use.all(0, element)), element));
    }
  }

  private static List<Keyed> sorted(Application use, Watchdog watchdog) {
    List<Keyed> all = new ArrayList<>();
    forEachKeyed(use, all::add);
    all.sort(
        (a, b) -> {
          watchdog.check();
          return Order.compare(a.key(), b.key());
        });
    return all;
  }

  private static JqValue groups(List<Keyed> sorted) {
    List<List<JqValue>> groups = new ArrayList<>();
    for (int i = 0; i < sorted.size(); i++) {
      if (i == 0 || !Order.areEqual(sorted.get(i - 1).key(), sorted.get(i).key())) {
        groups.add(new ArrayList<>());
      }
      groups.getLast().add(sorted.get(i).element());
    }
    return JqArray.of(groups.stream().map(JqArray::of).toList());
  }

  private static JqValue extreme(Application use, IntPredicate beats) {
    List<Keyed> best = new ArrayList<>(1);
    forEachKeyed(
        use,
        each -> {
          if (best.isEmpty() || beats.test(Order.compare(each.key(), best.getFirst().key()))) {
            best.clear();
            best.add(each);
          }
        });
    return best.isEmpty() ? JqNull.NULL : best.getFirst().element();
  }
}
