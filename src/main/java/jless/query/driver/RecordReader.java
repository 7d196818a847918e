package jless.query.driver;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import jless.base.Batches;
import jless.base.InputException;
import jless.format.Numbers;
import jless.json.JsonPath;
import jless.json.PathWalker;
import jless.json.Siblings;
import jless.json.Step;
import jless.json.Value;
import jless.query.Query;
import jless.query.Sink;
import jless.records.InputRecord;
import jless.records.Origin;
import jless.records.RecordRule;
import jless.records.RecordWalker;
import jless.records.Records;
import jless.records.Sources;
import jless.source.Input;
import org.jspecify.annotations.Nullable;

/** Finds the records of one input, and visits them and its text lines in order. For one thread. */
final class RecordReader {
  /** A record's sequence is its file's number above this many bits of its row. */
  private static final int ROW_BITS = 44;

  private final Query query;
  private final Sink sink;
  private final Sources sources;
  private final int file;
  private final Consumer<String> notes;
  private final Consumer<Records> onFound;
  private Records records = Records.TOP_LEVEL;
  private @Nullable RecordWalker walker;
  private long count;
  private volatile boolean foundNone;

  /**
   * Makes a reader.
   *
   * @param notes takes what the user should hear of the records
   * @param onFound hears where the records are, before the first of them
   * @param counts whether each record will be visited, so that their numbers are known
   */
  RecordReader(
      Query query,
      Sink sink,
      Sources sources,
      int file,
      Consumer<String> notes,
      Consumer<Records> onFound,
      boolean counts) {
    this.query = query;
    this.sink = sink;
    this.sources = sources;
    this.file = file;
    this.notes = notes;
    this.onFound = onFound;
    this.count = counts ? 0 : Origin.UNKNOWN;
  }

  /** Makes the next record of a value that has been visited, or of a copy of it. */
  InputRecord record(Value value) {
    long number = count;
    skip();
    return record(value, number);
  }

  private InputRecord record(Value value, long number) {
    return new InputRecord(value, sources, file, ((long) file << ROW_BITS) + value.row(), number);
  }

  Records records() {
    return records;
  }

  /**
   * Says that some records will not be visited, so that the numbers of later ones are not known.
   */
  void loseCount() {
    count = Origin.UNKNOWN;
  }

  /**
   * Makes the next records of some values, on the thread of the worker that gets them. A list among
   * the values stands for its records, which then have no numbers.
   */
  Consumer<Batches.Worker<InputRecord>> records(Siblings values) {
    int listDepth = walker == null ? -1 : walker.targetDepth();
    Run run = new Run(records, listDepth, count);
    if (count != Origin.UNKNOWN) {
      count += values.count();
    }
    return worker -> values.forEach(value -> run.add(value, worker));
  }

  /** Makes records of some siblings, with what was known when they were met. */
  private final class Run {
    private final Records known;
    private final int listDepth;
    private long number;

    Run(Records known, int listDepth, long firstNumber) {
      this.known = known;
      this.listDepth = listDepth;
      this.number = firstNumber;
    }

    void add(Value value, Batches.Worker<InputRecord> worker) {
      List<Step> inside = value.depth() == listDepth ? known.stepsInside(value) : null;
      if (inside == null) {
        worker.add(record(value, number));
      } else {
        addEach(value, inside, worker);
      }
      if (number != Origin.UNKNOWN) {
        number++;
      }
    }

    private void addEach(Value list, List<Step> steps, Batches.Worker<InputRecord> worker) {
      PathWalker.Visitor adder =
          each -> {
            worker.add(record(each, Origin.UNKNOWN));
            return true;
          };
      var _ = new PathWalker(steps).forEach(list, adder);
    }
  }

  /** Counts a value that has been visited, without making a record of it. */
  void skip() {
    if (count != Origin.UNKNOWN) {
      count++;
    }
  }

  /**
   * Once all of an input has been read, reports it if it had values but none at the query's path.
   */
  void reportIfNone(InputLoop loop, Input input) {
    if (foundNone) {
      loop.fail(input, new InputException("--records: there is nothing at " + query.records()));
    }
  }

  /** Returns false if the visitor stopped. */
  boolean read(Value input, PathWalker.Visitor visitor) {
    if (!query.choosesRecords() && !sink.has(Sink.Trait.RECORDS)) {
      return walk(input, visitor);
    }
    WholeLines lines = new WholeLines(visitor);
    return walk(input, lines) && lines.finish();
  }

  private boolean walk(Value input, PathWalker.Visitor visitor) {
    Value first = input.release().firstChild();
    for (; first != null && first.kind().isText(); first = first.next()) {
      if (!visitor.visit(first)) {
        return false;
      }
    }
    if (first == null) {
      return true;
    }
    RecordRule.Choice found = find(first);
    if (found.note() != null) {
      notes.accept(found.note());
    }
    JsonPath guess = found.guess();
    if (guess != null) {
      sources.setList(
          file, new JsonPath(guess.steps().subList(0, guess.steps().size() - 1), false));
    }
    records = found.records();
    onFound.accept(records);
    walker = records.walker();
    if (!walker.forEachFrom(first, visitor)) {
      return false;
    }
    JsonPath path = query.records() != null ? query.records() : guess;
    foundNone = query.records() != null && !walker.hasFoundAny();
    if (path != null && walker.lacking() > 0 && !foundNone) {
      notes.accept(
          "left out " + Numbers.counted(walker.lacking(), "value") + " with nothing at " + path);
    }
    return true;
  }

  private RecordRule.Choice find(Value first) {
    Supplier<RecordRule.Choice> rule = () -> applyRule(first);
    return query.choosesRecords() ? rule.get() : sink.scope(first, rule);
  }

  private RecordRule.Choice applyRule(Value first) {
    if (count == Origin.UNKNOWN) {
      // Lines are only passed over where the file's start has shown that they are the records.
      return RecordRule.Choice.of(Records.SEQUENCE);
    }
    if (sink.has(Sink.Trait.LOG) && !query.choosesRecords()) {
      return RecordRule.findInLog(first, sources);
    }
    return RecordRule.find(query.records(), first, sources);
  }
}
