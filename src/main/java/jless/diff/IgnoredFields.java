package jless.diff;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import jless.base.Glob;
import jless.base.UserException;
import jless.json.KeyTable;
import jless.json.Step;
import jless.json.Value;
import jless.records.Field;
import org.jspecify.annotations.Nullable;

/**
 * Tells the members that a comparison leaves out, at one place in a value. A name matches the last
 * keys on the way to a member, with dots between them; lists play no part. For one thread.
 */
public final class IgnoredFields {
  private static final IgnoredFields NONE = new IgnoredFields(List.of(), List.of(), new int[1]);
  private static final IgnoredFields LEFT_OUT = new IgnoredFields(List.of(), List.of(), new int[1]);

  /** No earlier keys count than those that make this length, so that deep nesting stays cheap. */
  private static final int LONGEST_NAME = 200;

  /** No more places than this are remembered, as keys may be ids. */
  private static final int MOST_PLACES = 20_000;

  private final List<Predicate<String>> names;

  /** The last key, the last two, and so on: {@code c}, {@code b.c} and {@code a.b.c}. */
  private final List<String> endings;

  private final int[] places;
  private final KeyTable<IgnoredFields> members = new KeyTable<>();

  private IgnoredFields(List<Predicate<String>> names, List<String> endings, int[] places) {
    this.names = names;
    this.endings = endings;
    this.places = places;
  }

  /**
   * The place at the top, for names such as {@code uid}, {@code *_at} or {@code .items[].status}.
   *
   * @throws UserException if one names an element
   */
  public static IgnoredFields of(List<String> names) {
    List<Predicate<String>> tests = new ArrayList<>();
    for (String name : names) {
      String keys =
          (name.startsWith("/") ? Field.parse(name).name() : name)
              .replaceAll("\\[\\*?]", "")
              .replaceAll("\\.?\\[\"([^\"]*)\"]", ".$1")
              .replaceFirst("^\\.+", "");
      if (keys.isEmpty() || keys.matches(".*(\\[-?[0-9]+].*|\\(\\))")) {
        throw new UserException("only members can be ignored, and " + name + " is none");
      }
      tests.add(Glob.compile(keys, false));
    }
    return tests.isEmpty() ? NONE : new IgnoredFields(tests, List.of(), new int[1]);
  }

  /** The place of a child; null if the child is left out. */
  @SuppressWarnings("ReferenceEquality")
  @Nullable IgnoredFields inside(Value child) {
    if (names.isEmpty() || !child.hasKey()) {
      return this;
    }
    IgnoredFields place = members.get(child);
    if (place == null) {
      place = member(child.key());
      if (places[0]++ < MOST_PLACES) {
        var _ = members.put(child, place);
      }
    }
    return place == LEFT_OUT ? null : place;
  }

  /** Whether the value that some steps lead to from here is left out. */
  @SuppressWarnings("ReferenceEquality")
  boolean covers(List<Step> steps) {
    return at(steps) == LEFT_OUT;
  }

  /** The place that some steps lead to from here. */
  IgnoredFields at(List<Step> steps) {
    IgnoredFields place = this;
    for (Step step : steps) {
      if (step instanceof Step.Key key && !place.names.isEmpty()) {
        place = place.member(key.name());
      }
    }
    return place;
  }

  private IgnoredFields member(String key) {
    List<String> longer = new ArrayList<>(List.of(key));
    for (String ending : endings) {
      if (ending.length() < LONGEST_NAME) {
        longer.add(ending + "." + key);
      }
    }
    boolean isLeftOut = names.stream().anyMatch(name -> longer.stream().anyMatch(name));
    return isLeftOut ? LEFT_OUT : new IgnoredFields(names, longer, places);
  }
}
