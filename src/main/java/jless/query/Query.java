package jless.query;

import java.util.List;
import jless.json.JsonPath;
import jless.records.Field;
import org.jspecify.annotations.Nullable;

/**
 * Which records are meant, and in which order. Its parts apply in the order in which they stand.
 *
 * @param records where the records are; null to go by the {@link RecordRule}
 * @param merge whether the inputs are interleaved by time
 * @param redact the names of the fields that are secret
 * @param tail how many of the last records to keep, or {@link #ALL}
 * @param jq a program whose results take each record's place
 * @param take how many of the first records to keep, or {@link #ALL}
 * @param columns the fields to keep; empty for all
 */
public record Query(
    @Nullable JsonPath records,
    boolean merge,
    List<String> redact,
    Filter filter,
    long tail,
    @Nullable JqCall jq,
    @Nullable Sort sort,
    long take,
    List<Field> columns) {
  public static final long ALL = Long.MAX_VALUE;

  /** The query that takes the input as it is. */
  public static final Query NONE =
      new Query(null, false, List.of(), Filter.NONE, ALL, null, null, ALL, List.of());

  /** Whether it works on records. Redaction alone does not, as it changes a value in its place. */
  public boolean choosesRecords() {
    return records != null || !filter.isNone() || jq != null || !columns.isEmpty() || spansInputs();
  }

  /** Whether the records of one input depend on those of another. */
  public boolean spansInputs() {
    return merge || tail != ALL || sort != null || take != ALL;
  }

  /**
   * Whether a record's time and level are all that decides whether it reaches the sink as it is.
   */
  public boolean testsOnlyTimeAndLevel() {
    return filter.where().isEmpty()
        && filter.greps().isEmpty()
        && records == null
        && jq == null
        && columns.isEmpty()
        && !spansInputs();
  }

  /** The flags that ask for it. */
  public List<String> flags() {
    return QueryWords.of(this);
  }

  public Query withRecords(@Nullable JsonPath other) {
    return new Query(other, merge, redact, filter, tail, jq, sort, take, columns);
  }

  public Query withMerge(boolean other) {
    return new Query(records, other, redact, filter, tail, jq, sort, take, columns);
  }

  public Query withRedact(List<String> other) {
    return new Query(records, merge, other, filter, tail, jq, sort, take, columns);
  }

  public Query withFilter(Filter other) {
    return new Query(records, merge, redact, other, tail, jq, sort, take, columns);
  }

  public Query withSort(@Nullable Sort other) {
    return new Query(records, merge, redact, filter, tail, jq, other, take, columns);
  }

  public Query withTake(long other) {
    return new Query(records, merge, redact, filter, tail, jq, sort, other, columns);
  }

  public Query withColumns(List<Field> other) {
    return new Query(records, merge, redact, filter, tail, jq, sort, take, other);
  }

  /** Whether its filter or its take can leave records out. */
  public boolean narrows() {
    return !filter.isNone() || take != ALL;
  }
}
