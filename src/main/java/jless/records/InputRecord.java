package jless.records;

import java.util.ArrayList;
import java.util.List;
import jless.json.JsonPath;
import jless.json.Step;
import jless.json.Value;
import jless.records.log.Envelopes;
import jless.records.log.LogRecord;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A record or a text line on its way through a query: its value, and what else is known of it. Each
 * of those is worked out only when it is asked for. It is good for as long as its value is.
 */
public final class InputRecord {
  /** What a query's filter has made of it. */
  public enum Verdict {
    CHOSEN,
    /** A text line that the filter could not judge, as it has no fields. */
    UNJUDGED,
    /** It fails the filter, but may be shown as context. */
    REJECTED,
    /** It is outside the range of time, and is never shown. */
    OUT_OF_RANGE
  }

  private final Value value;
  private final Sources sources;
  private final int file;
  private final long sequence;
  private final long number;
  private @Nullable Origin origin;
  private Verdict verdict = Verdict.CHOSEN;
  private boolean text;
  private boolean result;

  /**
   * Makes a record of a value.
   *
   * @param file the input's number among the sources
   * @param sequence grows from each record to the next, through all the inputs
   * @param number how many records and text lines precede it in its input, or {@link
   *     Origin#UNKNOWN}
   */
  public InputRecord(Value value, Sources sources, int file, long sequence, long number) {
    this.value = value;
    this.sources = sources;
    this.file = file;
    this.sequence = sequence;
    this.number = number;
    this.text = value.kind().isText();
  }

  /** A value that was made from this record, such as a jq result. It has the same origin. */
  public InputRecord withResult(Value made) {
    InputRecord record = new InputRecord(made, sources, file, sequence, number);
    record.origin = origin();
    record.verdict = verdict;
    record.result = true;
    return record;
  }

  /**
   * A value inside this record, as a record from the same file with a key and a size of its own.
   */
  public InputRecord part(Value inside) {
    return new InputRecord(inside, sources, fileNumber(), sequence, 0);
  }

  /** The same record with a copy of its value, which may have another place in the sequence. */
  public InputRecord withValue(Value copy, long newSequence) {
    InputRecord record = new InputRecord(copy, sources, file, newSequence, number);
    record.origin = origin;
    record.verdict = verdict;
    record.text = text;
    record.result = result;
    return record;
  }

  /** The same record, which stays good when its value moves on to the next. */
  public InputRecord kept() {
    return withValue(value.copy(), sequence);
  }

  public Value value() {
    return value;
  }

  public Sources sources() {
    return sources;
  }

  public long sequence() {
    return sequence;
  }

  public long number() {
    return number;
  }

  public int fileNumber() {
    return origin == null ? file : origin.file();
  }

  public String fileName() {
    return sources.names().get(fileNumber());
  }

  /** Its key, if it is a member of an object. */
  public @Nullable String name() {
    if (origin != null) {
      return origin.name();
    }
    return value.hasKey() ? value.key() : null;
  }

  /** Which of its parent's children it is, or {@link Origin#UNKNOWN}. */
  public long index() {
    if (origin != null) {
      return origin.index();
    }
    return number == Origin.UNKNOWN ? Origin.UNKNOWN : value.index();
  }

  /**
   * Its path in its top-level value, if the rule found it in a list there; otherwise the empty
   * path.
   */
  public JsonPath path() {
    JsonPath list = sources.list(fileNumber());
    if (list == null || result) {
      return JsonPath.ROOT;
    }
    List<Step> steps = new ArrayList<>(list.steps());
    String name = name();
    steps.add(name == null ? new Step.Index(index()) : new Step.Key(name));
    return new JsonPath(steps, false);
  }

  /** How many bytes it takes in the input. */
  public long size() {
    return origin == null ? value.inputSize() : origin.size();
  }

  /** All that is known of where it is from. This reads to the end of its value. */
  public Origin origin() {
    if (origin == null) {
      long offset = sources.skipped(file) + value.inputOffset();
      origin = new Origin(file, index(), name(), offset, size());
    }
    return origin;
  }

  public void setOrigin(Origin known) {
    origin = known;
  }

  /** Its level, time and message. The result is good until this thread asks of another record. */
  public LogRecord log() {
    return sources.understand(this);
  }

  /** The record inside its envelopes, followed by their fields; null if it is in none. */
  public @Nullable Value opened() {
    if (value.kind() != Kind.OBJECT || !value.canReread() || !Envelopes.mayBe(value)) {
      return null;
    }
    LogRecord log = log();
    return log.isOpened() ? log.object() : null;
  }

  /** Whether it is a line of text, or is to be treated as one. */
  public boolean isText() {
    return text;
  }

  public void treatAsText() {
    text = true;
  }

  /** Whether a jq program or a choice of columns has made it. */
  public boolean isResult() {
    return result;
  }

  public void markAsResult() {
    result = true;
  }

  public Verdict verdict() {
    return verdict;
  }

  public void setVerdict(Verdict given) {
    verdict = given;
  }

  /** Whether it belongs in the output: it is chosen, or is text that passes through. */
  public boolean passes() {
    return verdict == Verdict.CHOSEN || verdict == Verdict.UNJUDGED;
  }
}
