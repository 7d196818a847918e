package jless.records;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import jless.json.JsonPath;
import jless.json.Value;
import jless.records.log.LogRecord;
import jless.records.log.Recognition;
import org.jspecify.annotations.Nullable;

/** The inputs that some records are from, and the way to understand those. For any thread. */
public final class Sources {
  /** A thread's reader of log records, and the record that it last took in. */
  private static final class Reader {
    final LogRecord log;
    @Nullable InputRecord record;

    Reader(Recognition recognition) {
      this.log = new LogRecord(recognition);
    }
  }

  private final List<String> names;
  private final boolean merged;
  private final Supplier<Recognition> newRecognition;
  private final @Nullable OriginTable origins;
  private final AtomicLongArray skipped;
  private final Map<Integer, JsonPath> lists = new ConcurrentHashMap<>();
  private volatile @Nullable Recognition recognition;

  @SuppressWarnings("ThreadLocalUsage") // A reader suits only this object's recognition.
  private final ThreadLocal<@Nullable Reader> readers = new ThreadLocal<>();

  /**
   * Describes some inputs.
   *
   * @param recognition is asked once, when a record is first taken for a log's
   * @param origins for a document that was made from the inputs, where its records are from
   */
  public Sources(
      List<String> names,
      boolean merged,
      Supplier<Recognition> recognition,
      @Nullable OriginTable origins) {
    this.names = List.copyOf(names);
    this.merged = merged;
    this.newRecognition = recognition;
    this.origins = origins;
    this.skipped = new AtomicLongArray(names.size());
  }

  /** The inputs' names, as the user gave them. */
  public List<String> names() {
    return names;
  }

  /** Whether their records are interleaved, so that each needs its file's name beside it. */
  public boolean areMerged() {
    return merged;
  }

  /** Notes that an input is read only from an offset on, so that origins can allow for that. */
  public void skip(int file, long bytes) {
    skipped.set(file, bytes);
  }

  /** Notes that an input's records are the children of the list at a path in its one value. */
  public void setList(int file, JsonPath path) {
    lists.put(file, path);
  }

  @Nullable JsonPath list(int file) {
    return lists.get(file);
  }

  long skipped(int file) {
    return skipped.get(file);
  }

  public Recognition recognition() {
    Recognition known = recognition;
    if (known == null) {
      known = newRecognition.get();
      recognition = known;
    }
    return known;
  }

  /** A value of the document as a record. */
  public InputRecord recordOf(Value value) {
    InputRecord record = new InputRecord(value, this, 0, value.row(), 0);
    if (origins != null) {
      Origin top = origins.at(value.inputOffset());
      Origin own = value.depth() == 0 ? top : record.origin();
      record.setOrigin(new Origin(top.file(), own.index(), own.name(), top.offset(), own.size()));
    }
    return record;
  }

  /** A value as a log record. The result is good until this thread next asks for one. */
  public LogRecord understand(Value value) {
    Reader reader = reader();
    reader.record = null;
    var _ = reader.log.skim(value);
    return reader.log;
  }

  /** The same for a record, which is read only once if it is asked about again. */
  @SuppressWarnings("ReferenceEquality")
  LogRecord understand(InputRecord record) {
    Reader reader = reader();
    if (reader.record != record) {
      reader.record = null;
      var _ = reader.log.skim(record.value());
      reader.record = record;
    }
    return reader.log;
  }

  private Reader reader() {
    Reader reader = readers.get();
    if (reader == null) {
      reader = new Reader(recognition());
      readers.set(reader);
    }
    return reader;
  }
}
