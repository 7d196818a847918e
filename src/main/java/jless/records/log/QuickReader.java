package jless.records.log;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import jless.base.Words;
import jless.json.Value;
import jless.json.ValueParser;
import jless.records.formats.Level;
import jless.records.formats.Slot;
import jless.records.formats.SlotKey;
import jless.records.time.Timestamp;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Finds the level and the time of a one-line record without making rows of it, if it has seen a
 * line with the same <em>skeleton</em>: all the bytes but those of its strings and numbers.
 *
 * <pre>{@code
 * {"level":"info","n":12,"ok":true}   has the pieces   {"level":"   ","n":   ,"ok":true}
 * }</pre>
 *
 * <p>A line that has those pieces, with a valid string or number after each, is valid JSON and has
 * the same keys with the same kinds of value. So it has the same format, and its parts are in the
 * same places. Whatever is less certain than that is left to {@link LogRecord}. For one thread.
 */
public final class QuickReader {
  /** The bytes that it may read beyond the end of a line. */
  public static final int SLACK = Long.BYTES;

  private static final int MOST_VALUES = 256;
  private static final int MOST_PIECES = 4096;
  private static final int MOST_BRANCHES = 16;
  private static final int LONGEST_LEARNED = 1 << 14;

  /** What comes after a piece. */
  private enum Then {
    STRING,
    NUMBER,
    END
  }

  /** Which of a skeleton's values have the best claim to be its level and its time; or -1. */
  private record Parts(RecordShape.Plan plan, int level, int time) {}

  /** A piece of some skeletons. They form a tree, and at most one branch fits any line. */
  private static final class Piece {
    final byte[] text;
    final long[] words;
    final long lastMask;
    final Then then;
    Piece[] branches = {};

    /** At the end of a skeleton; null if its parts cannot be read quickly. */
    @Nullable Parts parts;

    Piece(byte[] text, Then then) {
      byte[] padded = Arrays.copyOf(text, text.length + Long.BYTES);
      this.text = text;
      this.words = new long[Math.ceilDiv(text.length, Long.BYTES)];
      this.lastMask = -1L >>> ((-8 * text.length) & 63);
      this.then = then;
      Arrays.setAll(words, i -> Words.get(padded, Long.BYTES * i));
    }

    /** Only a last piece has a line break, so the comparison never runs past the line's. */
    boolean isAt(byte[] bytes, int at) {
      int last = words.length - 1;
      for (int i = 0; i < last; i++) {
        if (Words.get(bytes, at + Long.BYTES * i) != words[i]) {
          return false;
        }
      }
      return (Words.get(bytes, at + Long.BYTES * last) & lastMask) == words[last]
          && (then != Then.NUMBER || startsNumber(bytes[at + text.length]));
    }
  }

  private final LogRecord record;
  private final ValueParser parser = new ValueParser();
  private final Timestamp timestamp;
  private final Piece root = new Piece(new byte[0], Then.END);
  private int pieces;

  // The values of the line that was last read, each without its quotes.
  private final int[] starts = new int[MOST_VALUES];
  private final int[] ends = new int[MOST_VALUES];
  private byte[] bytes = {};
  private @Nullable Parts parts;

  public QuickReader(Recognition recognition) {
    this.timestamp = new Timestamp(recognition.zone());
    this.record = new LogRecord(recognition);
  }

  /**
   * Reads the line that starts here. It must end in a line break, with {@link #SLACK} bytes after.
   *
   * @return where the next line starts, or -1 if this one cannot be read quickly
   */
  public int read(byte[] line, int from) {
    bytes = line;
    int end = match(from);
    if (end < 0 && line[from] == '{' && pieces < MOST_PIECES) {
      learn(from, Words.indexOf(line, from, line.length, '\n') + 1);
      end = match(from);
    }
    return parts == null ? -1 : end;
  }

  /** Its level; null if that is not certain. */
  public @Nullable Level level() {
    Parts known = requireNonNull(parts);
    if (known.level() < 0) {
      return known.plan().defaultLevel;
    }
    int quotes = bytes[starts[known.level()] - 1] == '"' ? 1 : 0;
    LevelReader levels = known.plan().levels;
    LevelReader.Reading reading =
        levels.read(bytes, starts[known.level()] - quotes, ends[known.level()] + quotes);
    RecordShape.Candidate[] candidates = known.plan().candidates[Slot.LEVEL.ordinal()];
    if (candidates[0].trust() == SlotKey.Trust.DOUBTFUL
        || (reading.isNumber && candidates.length > 1)) {
      return null;
    }
    levels.use(reading);
    return reading.level;
  }

  /** Its time; {@link Timestamp#NONE} if that is not certain. */
  public long time() {
    Parts known = requireNonNull(parts);
    RecordShape.Candidate[] candidates = known.plan().candidates[Slot.TIME.ordinal()];
    return known.time() >= 0
            && timestamp.read(bytes, starts[known.time()], ends[known.time()])
            && candidates[0].settlesTime(timestamp, candidates.length)
        ? timestamp.epochNanos()
        : Timestamp.NONE;
  }

  private int match(int from) {
    byte[] line = bytes;
    Piece piece = root;
    int at = from;
    for (int value = 0; at >= 0; value++) {
      piece = branchAt(piece, line, at);
      if (piece == null) {
        return -1;
      }
      at += piece.text.length;
      if (piece.then == Then.END) {
        parts = piece.parts;
        return at;
      }
      starts[value] = at;
      at = piece.then == Then.STRING ? stringEnd(line, at) : numberEnd(line, at);
      ends[value] = at;
    }
    return -1;
  }

  private static @Nullable Piece branchAt(Piece piece, byte[] line, int at) {
    for (Piece branch : piece.branches) {
      if (branch.isAt(line, at)) {
        return branch;
      }
    }
    return null;
  }

  /** The closing quote of a valid string, or -1. */
  private static int stringEnd(byte[] line, int from) {
    for (int at = from; at >= 0; ) {
      long word = Words.get(line, at);
      long stops = Words.equalTo(word, '"') | Words.equalTo(word, '\\') | Words.below(word, ' ');
      if (stops == 0) {
        at += Long.BYTES;
        continue;
      }
      at += Words.firstLane(stops);
      if (line[at] == '"') {
        return at;
      }
      at = line[at] == '\\' ? escapeEnd(line, at) : -1;
    }
    return -1;
  }

  private static int escapeEnd(byte[] line, int backslash) {
    if (line[backslash + 1] != 'u') {
      return "\"\\/bfnrt".indexOf(line[backslash + 1]) >= 0 ? backslash + 2 : -1;
    }
    for (int at = backslash + 2; at < backslash + 6; at++) {
      if (!HexFormat.isHexDigit(line[at])) {
        return -1;
      }
    }
    return backslash + 6;
  }

  private static boolean startsNumber(byte c) {
    return c == '-' || (c >= '0' && c <= '9');
  }

  /** The end of a valid number, or -1. */
  private static int numberEnd(byte[] line, int from) {
    int at = line[from] == '-' ? from + 1 : from;
    at = line[at] == '0' ? at + 1 : digitsEnd(line, at);
    if (at >= 0 && line[at] == '.') {
      at = digitsEnd(line, at + 1);
    }
    if (at >= 0 && (line[at] | 0x20) == 'e') {
      at = digitsEnd(line, line[at + 1] == '+' || line[at + 1] == '-' ? at + 2 : at + 1);
    }
    return at;
  }

  private static int digitsEnd(byte[] line, int from) {
    int at = from;
    while (line[at] >= '0' && line[at] <= '9') {
      at++;
    }
    return at > from ? at : -1;
  }

  /** Adds the skeleton of a line, if that is one record in plain JSON. */
  private void learn(int from, int to) {
    byte[] line = Arrays.copyOfRange(bytes, from, Math.min(to, from + LONGEST_LEARNED));
    Value object = line.length < LONGEST_LEARNED ? parser.parse(line, line.length) : null;
    List<Value> values = new ArrayList<>();
    if (object == null
        || object.verbatimEnd() < line.length - 2
        || !record.skim(object)
        || !collect(object, values)) {
      pieces++; // A log of such lines is not parsed twice for long.
      return;
    }
    Piece piece = root;
    int done = 0;
    for (Value value : values) {
      Then then = value.kind() == Kind.STRING ? Then.STRING : Then.NUMBER;
      piece = branch(piece, Arrays.copyOfRange(line, done, value.textStart()), then);
      done = value.textEnd();
    }
    piece = branch(piece, Arrays.copyOfRange(line, done, line.length), Then.END);
    RecordShape.Plan plan = record.plainPlan();
    // An object that stands for the records in it is none itself.
    boolean isRecord = LogBatches.stepsIn(object) == null;
    if (plan != null && isRecord) {
      piece.parts = new Parts(plan, placeOf(Slot.LEVEL, values), placeOf(Slot.TIME, values));
    }
    pieces++;
  }

  /** Adds the strings and numbers in a container; returns false if they are too many. */
  private static boolean collect(Value container, List<Value> values) {
    for (Value child = container.firstChild(); child != null; child = child.next()) {
      if (child.kind() == Kind.STRING || child.kind() == Kind.NUMBER) {
        values.add(child.copy());
      }
      if (values.size() >= MOST_VALUES || child.depth() >= MOST_VALUES || !collect(child, values)) {
        return false;
      }
    }
    return true;
  }

  private Piece branch(Piece piece, byte[] text, Then then) {
    for (Piece branch : piece.branches) {
      if (branch.then == then && Arrays.equals(branch.text, text)) {
        return branch;
      }
    }
    Piece fresh = new Piece(text, then);
    pieces++;
    if (piece.branches.length < MOST_BRANCHES) {
      piece.branches = Arrays.copyOf(piece.branches, piece.branches.length + 1);
      piece.branches[piece.branches.length - 1] = fresh;
    }
    return fresh;
  }

  private int placeOf(Slot slot, List<Value> values) {
    Value best = record.firstCandidate(slot);
    for (int place = 0; best != null && place < values.size(); place++) {
      if (values.get(place).row() == best.row()) {
        return place;
      }
    }
    return -1;
  }
}
