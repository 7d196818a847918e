package jless.query;

import java.util.Map;
import java.util.function.Supplier;
import jless.base.Notices;
import jless.records.log.Recognition;

/**
 * What the user's config and environment contribute to running a query.
 *
 * @param recognition is asked only if some record is taken for a log's
 * @param notices takes what the user should hear of how the records were understood
 * @param environment what a jq program sees of it
 */
public record QuerySettings(
    Supplier<Recognition> recognition, Notices notices, Map<String, String> environment) {
  public QuerySettings with(Notices other) {
    return new QuerySettings(recognition, other, environment);
  }
}
