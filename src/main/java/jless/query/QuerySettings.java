package jless.query;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import jless.base.Notices;
import jless.records.Sources;
import jless.records.log.Recognition;
import jless.search.RecordLines;

/**
 * What the user's config and environment contribute to running a query.
 *
 * @param recognition is asked only if some record is taken for a log's
 * @param logLines gives the lines that log mode shows for the records of some inputs
 * @param notices takes what the user should hear of how the records were understood
 * @param environment what a jq program sees of it
 */
public record QuerySettings(
    Supplier<Recognition> recognition,
    Function<Sources, RecordLines> logLines,
    Notices notices,
    Map<String, String> environment) {
  public QuerySettings with(Notices other) {
    return new QuerySettings(recognition, logLines, other, environment);
  }
}
