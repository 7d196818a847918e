package jless.cli.commands;

import java.util.List;
import jless.base.UserException;
import jless.document.Document;
import jless.json.JsonPath;
import jless.json.Step;
import jless.json.Value;
import jless.query.Query;
import jless.records.InputRecord;
import jless.records.RecordRule;
import jless.records.Records;

/**
 * Where a path starts: at each value that it is given, or as {@code input[7].a} does, at just one.
 */
final class PathScope {
  private final JsonPath path;
  private final boolean overRecords;
  private boolean namesRecord;

  /**
   * Scopes a path.
   *
   * @throws UserException if it counts from the end of records that a query chooses
   */
  PathScope(JsonPath path, Query query) {
    this.path = path;
    this.overRecords = query.choosesRecords();
    this.namesRecord =
        overRecords
            && path.fromInput()
            && !path.steps().isEmpty()
            && path.steps().getFirst() instanceof Step.Index;
    if (namesRecord && index() < 0) {
      throw new UserException("use --tail to count the chosen records from the end");
    }
  }

  private long index() {
    return ((Step.Index) path.steps().getFirst()).index();
  }

  /** The values that it starts at where the query chooses none, as {@link Sink#scope} asks. */
  RecordRule.Choice scope(Value first) {
    namesRecord = path.namesRecord(first);
    return RecordRule.Choice.of(
        namesRecord
            ? new Records(Document.NONE, path.steps().subList(0, 1), Records.Lists.NONE)
            : Records.TOP_LEVEL);
  }

  boolean namesRecord() {
    return namesRecord;
  }

  /** Whether it goes by the records' numbers. */
  boolean needsNumbers() {
    return overRecords && namesRecord;
  }

  boolean startsAt(InputRecord record) {
    return !needsNumbers() || record.number() == index();
  }

  /** The steps from a value at which it starts. */
  List<Step> steps() {
    return (namesRecord ? path.rest() : path).steps();
  }
}
