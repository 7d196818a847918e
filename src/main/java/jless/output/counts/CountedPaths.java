package jless.output.counts;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Supplier;
import jless.document.Document;
import jless.json.JsonPath;
import jless.json.PathWalker;
import jless.json.Step;
import jless.json.Value;
import jless.records.Field;
import jless.records.RecordRule;
import jless.records.Records;
import org.jspecify.annotations.Nullable;

/**
 * Where the paths of a count start. They start at each record. But one that leads somewhere from a
 * lone value starts there, if it has a wildcard or the first record lacks it.
 *
 * @param by null unless the count is of groups
 */
record CountedPaths(Field field, @Nullable Field by) {
  /** The values to take for the records, where the query chooses none. */
  RecordRule.Choice scope(Value first, Supplier<RecordRule.Choice> rule) {
    List<Step> steps = field.steps();
    if (first.kind().isArray() && !steps.isEmpty() && steps.getFirst() instanceof Step.Each) {
      return fromTop(first);
    }
    RecordRule.Choice found = rule.get();
    JsonPath list = found.guess();
    if (list == null || steps.isEmpty()) {
      return found;
    }
    Value record = new PathWalker(list.steps()).first(first.copy());
    boolean fitsRecords = !field.path().hasWildcard() && leadsSomewhere(steps, record);
    return !fitsRecords && leadsSomewhere(steps, first) ? fromTop(first) : found;
  }

  /** In {@code .orders[].total} by {@code .buyer}, the groups are of the orders. */
  private RecordRule.Choice fromTop(Value first) {
    List<Step> toElements = toFirstWildcard(field);
    if (by == null || toElements.isEmpty()) {
      return RecordRule.Choice.of(Records.TOP_LEVEL);
    }
    boolean groupsByTop =
        !toFirstWildcard(by).equals(toElements)
            && !leadsSomewhere(by.steps(), new PathWalker(toElements).first(first.copy()))
            && leadsSomewhere(by.steps(), first);
    List<Step> fromInput = new JsonPath(toElements, false).stepsFromInput(first);
    return RecordRule.Choice.of(
        groupsByTop
            ? Records.TOP_LEVEL
            : new Records(Document.NONE, fromInput, Records.Lists.NONE));
  }

  private static boolean leadsSomewhere(List<Step> steps, @Nullable Value from) {
    return from != null && new PathWalker(steps).first(from.copy()) != null;
  }

  /** The steps up to and with the first wildcard; none if there is no wildcard. */
  private static List<Step> toFirstWildcard(Field path) {
    return path.steps().subList(0, path.steps().indexOf(new Step.Each()) + 1);
  }

  /**
   * The same paths from each of some records, where they lead through those. So {@code
   * .users[].role} counts the same under a filter on the users.
   */
  CountedPaths within(Records records) {
    return new CountedPaths(within(field, records), by == null ? null : within(by, records));
  }

  private static Field within(Field path, Records records) {
    List<Step> toRecords = records.steps().subList(1, records.steps().size());
    List<Step> prefix = toFirstWildcard(path);
    boolean leadsThrough =
        !prefix.isEmpty()
            && (prefix.equals(toRecords)
                || (records.lists() == Records.Lists.ARRAYS
                    && prefix.subList(0, prefix.size() - 1).equals(toRecords)));
    return leadsThrough ? after(path, prefix.size()) : path;
  }

  /**
   * The steps that both paths take, up to their last common wildcard. In {@code .items[].price} by
   * {@code .items[].kind}, each price goes with the kind of its own item.
   */
  List<Step> shared() {
    List<Step> steps = field.steps();
    int common = 0;
    while (by != null
        && common < Math.min(steps.size(), by.steps().size())
        && steps.get(common).equals(by.steps().get(common))) {
      common++;
    }
    return steps.subList(0, steps.subList(0, common).lastIndexOf(new Step.Each()) + 1);
  }

  /** The paths from where the {@link #shared} steps lead. */
  CountedPaths afterShared() {
    int steps = shared().size();
    return steps == 0
        ? this
        : new CountedPaths(after(field, steps), after(requireNonNull(by), steps));
  }

  private static Field after(Field path, int steps) {
    return Field.of(path.steps().subList(steps, path.steps().size()));
  }
}
