package jless.records.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Locale;
import jless.base.Words;
import jless.format.EscapeSequences;
import jless.json.JsonString;
import jless.records.formats.Level;
import jless.records.formats.LevelScale;
import org.jspecify.annotations.Nullable;

/** Reads levels on one scale, and remembers the few spellings that a log has. For one thread. */
final class LevelReader {
  private static final int TABLE_BITS = 7;

  /** No level is spelled with more bytes than this, even with colours round it. */
  private static final int LONGEST = 80;

  /** What one spelling means. */
  static final class Reading {
    static final Reading NONE = new Reading(new byte[0], null, false, false, null);

    final @Nullable Level level;
    final boolean isNumber;

    /** Whether it is the level's own label, which no job's or ticket's priority would be. */
    final boolean isLabel;

    /** The scale that was guessed for it, until that has been announced. */
    private @Nullable LevelScale guess;

    private final byte[] written;
    private final long firstWord;

    Reading(
        byte[] written,
        @Nullable Level level,
        boolean isNumber,
        boolean isLabel,
        @Nullable LevelScale guess) {
      this.written = written;
      this.firstWord = Words.first(written);
      this.level = level;
      this.isNumber = isNumber;
      this.isLabel = isLabel;
      this.guess = guess;
    }
  }

  private final Recognition recognition;
  private final @Nullable LevelScale scale;
  private final Reading[] table = new Reading[1 << TABLE_BITS];

  /** {@code scale} is the format's own, if it has one. */
  LevelReader(Recognition recognition, @Nullable LevelScale scale) {
    this.recognition = recognition;
    this.scale = scale;
    Arrays.fill(table, Reading.NONE);
  }

  /** Whether a field is worth showing beside the level that it gives. */
  boolean saysMore(Reading reading) {
    LevelScale used = scale != null ? scale : reading.isNumber ? recognition.scale() : null;
    return used != null && used.saysMore();
  }

  boolean numberBeatsText() {
    return scale != null && scale.beatsText();
  }

  /** Reads a JSON string or number. */
  Reading read(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length > LONGEST) {
      return Reading.NONE;
    }
    long word =
        from + 8 <= bytes.length
            ? Words.get(bytes, from) & (-1L >>> (64 - 8 * Math.min(8, length)))
            : Words.first(Arrays.copyOfRange(bytes, from, from + length));
    // Two places for each spelling keep a pair of them from evicting each other for ever.
    int place = (int) (((word + length) * 0x9E3779B97F4A7C15L) >>> (64 - TABLE_BITS));
    for (int way = 0; way < 2; way++) {
      Reading known = table[place ^ way];
      if (known.firstWord == word
          && known.written.length == length
          && (length <= 8 || Arrays.equals(bytes, from, from + length, known.written, 0, length))) {
        return known;
      }
    }
    table[place ^ 1] = table[place];
    table[place] = interpret(Arrays.copyOfRange(bytes, from, from + length));
    return table[place];
  }

  private Reading interpret(byte[] written) {
    int quotes = written[0] == '"' ? 1 : 0;
    String spelling = JsonString.decode(written, quotes, written.length - quotes);
    String text = EscapeSequences.strip(spelling).strip();
    boolean isNumber = LevelScale.isNumber(text);
    Level level = recognition.levelAliases().get(text.toLowerCase(Locale.ROOT));
    if (level == null && scale != null) {
      level = scale.level(text);
    }
    if (level == null) {
      level = Level.named(text);
    }
    // zerolog writes a level below trace as its number, in quotes.
    if (level == null
        && recognition.scale() == null
        && quotes == 1
        && isNumber
        && text.startsWith("-")) {
      level = Level.TRACE;
    }
    LevelScale chosen = recognition.scale();
    LevelScale guess = level == null && chosen == null ? LevelScale.guess(text) : null;
    LevelScale other = chosen != null ? chosen : guess;
    if (level == null && other != null) {
      level = other.level(text);
    }
    boolean isLabel =
        level != null && (level.label().equalsIgnoreCase(text) || text.equalsIgnoreCase("warning"));
    return new Reading(written, level, isNumber, isLabel, guess);
  }

  /** Notes that a reading has become a record's level, and announces it if it is a guess. */
  void use(Reading reading) {
    LevelScale guess = reading.guess;
    if (guess != null) {
      reading.guess = null;
      recognition
          .notices()
          .add(
              "scale " + guess,
              "taking level %s for %s, as on the %s scale; --level-scale sets another"
                  .formatted(
                      new String(reading.written, UTF_8),
                      requireNonNull(reading.level).label(),
                      guess.label()));
    }
  }
}
