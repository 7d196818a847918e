package jless.query;

import java.util.List;
import java.util.function.Supplier;
import jless.base.Batches;
import jless.json.Parts;
import jless.json.Sieve;
import jless.json.Value;
import jless.records.Field;
import jless.records.InputRecord;
import jless.records.RecordRule;
import jless.records.Records;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * Where the records of a query end up. A subcommand is a query and a sink, and so is whatever the
 * viewer counts, filters or saves. Its methods run on the driver's thread.
 */
public interface Sink {
  /** What a sink asks of the driver. */
  enum Trait {
    /** It works on records even where the query chooses none, and not on top-level values. */
    RECORDS,
    /** It has a place for text lines. Otherwise they are skipped and counted. */
    SHOWS_TEXT,
    /** It expects JSON alone, so the user hears at once of the first line that is not. */
    WARNS_OF_TEXT,
    /**
     * It shows a log. Text is no fault there, and a take counts the input's lines, whether they are
     * text or have several results.
     */
    LOG,
    /** It asks for records' indexes or numbers, so no record may be passed over uncounted. */
    NEEDS_INDEXES,
    /**
     * It keeps where in the input each record starts, so no line may be taken out before the scan.
     */
    NEEDS_OFFSETS,
    /** It writes YAML as the input has it, for which a record must be in a document. */
    NEEDS_SOURCE,
    /** It takes YAML as text, by {@link #copyYaml}, unless that has to be redacted. */
    COPIES_YAML,
    /** It is also given the records that the filter rejects. */
    SEES_REJECTED,
    /**
     * No object may be dropped just for lacking a text: all are counted, or one may be shown as
     * text.
     */
    NEEDS_UNMATCHED,
    /** It picks the query's columns out of each record itself. */
    TAKES_COLUMNS,
    /** Its own work on a record is worth sharing among the cores. */
    PARALLEL
  }

  /** How a sink's pass over one input has ended. */
  enum Progress {
    /** It needed all of it, so a broken input means that the answer may be short. */
    READ,
    /** Its answer is whole, though the input may break off after it. */
    ANSWERED,
    /** It has all that it wants from any input. */
    DONE
  }

  default boolean has(Trait trait) {
    return false;
  }

  /** Which values it takes where the query chooses none, given the input's first JSON value. */
  default RecordRule.Choice scope(Value first, Supplier<RecordRule.Choice> rule) {
    return has(Trait.RECORDS) ? rule.get() : RecordRule.Choice.of(Records.TOP_LEVEL);
  }

  /** False if it would surely make nothing of a value, which a driver may then pass over. */
  default boolean mayWant(Value value) {
    return true;
  }

  /**
   * Makes a sieve that rules out only values of which it would make nothing; null if it has none,
   * or not yet.
   */
  default @Nullable Supplier<Sieve> sieves() {
    return null;
  }

  /** The fields that it reads of a record. The scan may leave out the rest. */
  default List<Field> fields() {
    return List.of(Field.WHOLE);
  }

  /** How it takes a record that is too long for a worker; null if by {@link #add}. */
  default @Nullable Parts partsOf(InputRecord record) {
    return null;
  }

  /** Whether it takes a value for a line of text, and not for a record. Any thread may ask. */
  default boolean takesForText(Value value) {
    return false;
  }

  /** Hears where the records of the next input are. */
  default void beginInput(Records records) {}

  /** Takes the next record, and returns whether it wants more of this input. */
  boolean add(InputRecord record);

  /**
   * Returns a worker for another core, which takes records in place of {@link #add}. By default it
   * only collects them, to be added in order.
   */
  default Batches.Worker<InputRecord> newWorker() {
    return new CollectingWorker(this);
  }

  /** Takes an input of YAML in place of its records, if it has {@link Trait#COPIES_YAML}. */
  default void copyYaml(Store text) {
    throw new UnsupportedOperationException();
  }

  /** Hears that records were left out here, between those that are shown with their context. */
  default void gap() {}

  default Progress endInput(boolean stopped) {
    return stopped ? Progress.DONE : Progress.READ;
  }

  /** Writes what is still to be written after the last input. */
  default void finish() {}

  /** A sink that needs only the time and level of each record, which can be read without a scan. */
  interface OfTimes extends Sink {
    /** Takes some records in place of {@link #add}, in any order and on any thread. */
    void addAll(TimeMarks marks);
  }

  /** A sink that needs only to know which rows the rejected records of a document take. */
  interface OfRejected extends Sink {
    /**
     * Takes so many of them, which fill the rows from one up to another, in place of {@link #add}.
     */
    boolean addRejected(long from, long to, long count);
  }
}
