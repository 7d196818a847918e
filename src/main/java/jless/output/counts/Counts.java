package jless.output.counts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of one field over some records.
 *
 * @param values most frequent first, and those of one count in their own order
 * @param total how many values there were, which a wildcard makes more than the records
 * @param lacking how many records had none
 * @param error by how much any count may be too low; 0 if all are exact and none is left out
 * @param numbers null if no value was a finite number
 */
public record Counts(
    List<Count> values,
    long records,
    long total,
    long lacking,
    long error,
    @Nullable Distribution numbers) {
  /** A value, as minified JSON. */
  public record Count(String json, long count) {}
}
