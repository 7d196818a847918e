package jless.search.paths;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import jless.base.Utf8;

/**
 * What is typed in the finder: terms, separated by spaces, each of whose characters must be in a
 * path in the same order. Case is ignored unless there is a capital letter. A path scores more if
 * the characters are close together, and if they start its keys or the words in them. Immutable.
 */
public final class FuzzyQuery {
  /** The score of a text that does not match. */
  static final int NO_MATCH = Integer.MIN_VALUE / 2;

  private static final int PER_CHARACTER = 16;
  private static final int KEY_START_BONUS = 9;
  private static final int WORD_START_BONUS = 7;
  private static final int ADJACENT_BONUS = 4;

  /** A gap costs this much, and one more for each character in it. */
  private static final int GAP_PENALTY = 2;

  private static final int[] NOWHERE = {};

  /** The characters of all the terms, one term after another. */
  private final int[] characters;

  private final BitSet startsTerm = new BitSet();
  private final boolean ignoresCase;

  /** For a character, its indexes in {@link #characters}, from the last to the first. */
  private final Map<Integer, int[]> indexes = new HashMap<>();

  private final int[][] asciiIndexes = new int[128][];

  public FuzzyQuery(String typed) {
    ignoresCase = typed.codePoints().noneMatch(Character::isUpperCase);
    IntStream.Builder all = IntStream.builder();
    int count = 0;
    for (String term : List.of(typed.split(" "))) {
      startsTerm.set(count);
      // Paths are shown without the dot that they have elsewhere.
      for (int c :
          term.substring(term.startsWith(".") && count == 0 ? 1 : 0).codePoints().toArray()) {
        int index = count++;
        all.add(c);
        indexes.merge(
            c,
            new int[] {index},
            (earlier, one) ->
                IntStream.concat(Arrays.stream(one), Arrays.stream(earlier)).toArray());
      }
    }
    startsTerm.set(count);
    characters = all.build().toArray();
    Arrays.setAll(asciiIndexes, c -> indexes.getOrDefault(fold(c), NOWHERE));
  }

  public boolean isEmpty() {
    return characters.length == 0;
  }

  private int fold(int c) {
    return ignoresCase ? Character.toLowerCase(c) : c;
  }

  public boolean matches(String text) {
    return scoreOf(text) != NO_MATCH;
  }

  /** How well a text matches; the higher, the better. */
  public int scoreOf(String text) {
    Progress progress = new Progress();
    text.codePoints().forEach(progress::read);
    return progress.score();
  }

  /** Which characters of a matching text to highlight, by where they start in its UTF-8. */
  public BitSet highlights(String text) {
    int[] codePoints = text.codePoints().toArray();
    Progress progress = new Progress();
    Arrays.stream(codePoints).forEach(progress::read);
    int[] offsets = new int[codePoints.length + 1];
    byte[] scratch = new byte[4];
    for (int i = 0; i < codePoints.length; i++) {
      offsets[i + 1] = offsets[i] + Utf8.encode(codePoints[i], scratch, 0);
    }
    BitSet marked = new BitSet();
    // Each term is traced back from where its best match ends.
    for (int index = characters.length - 1, at = 0; index >= 0; index--) {
      if (startsTerm.get(index + 1)) {
        at = progress.cells[index * Progress.WIDTH + Progress.BEST_END];
      }
      do {
        at--;
      } while (at >= 0 && fold(codePoints[at]) != characters[index]);
      if (at >= 0) {
        marked.set(offsets[at]);
      }
    }
    return marked;
  }

  /**
   * How well the text read so far matches each prefix of each term. It is a row of the usual
   * dynamic programme, so the paths under one parent can all go on from a copy of the parent's.
   */
  final class Progress {
    // The cells for one character of the query, about the matches of its term up to that character.
    /** The score of the latest such match, where that ends, and the bonus that its last run has. */
    private static final int SCORE = 0;

    private static final int END = 1;
    private static final int RUN_BONUS = 2;

    /** The greatest sum of a score and its end, which is the best match to leave a gap after. */
    private static final int BEFORE_GAP = 3;

    private static final int BEST = 4;
    private static final int BEST_END = 5;
    private static final int WIDTH = 6;

    private final int[] cells = new int[WIDTH * characters.length];
    private int length;
    private int last = '.';

    Progress() {
      Arrays.fill(cells, NO_MATCH);
    }

    void copyFrom(Progress other) {
      System.arraycopy(other.cells, 0, cells, 0, cells.length);
      length = other.length;
      last = other.last;
    }

    /** How many characters it has read. */
    int length() {
      return length;
    }

    void read(int c) {
      for (int index : c < 128 ? asciiIndexes[c] : indexes.getOrDefault(fold(c), NOWHERE)) {
        if (startsTerm.get(index)) {
          put(index, PER_CHARACTER + 2 * bonus(c), bonus(c));
        } else if (cells[(index - 1) * WIDTH + SCORE] != NO_MATCH) {
          extend(index, bonus(c));
        }
      }
      length++;
      last = c;
    }

    /** Takes the better of going on from an adjacent character, and from the best earlier one. */
    private void extend(int index, int bonus) {
      int before = (index - 1) * WIDTH;
      int afterGap = cells[before + BEFORE_GAP] - length - GAP_PENALTY + bonus;
      int runBonus = Math.max(Math.max(bonus, ADJACENT_BONUS), cells[before + RUN_BONUS]);
      int inRun = cells[before + END] == length ? cells[before + SCORE] + runBonus : NO_MATCH;
      put(index, PER_CHARACTER + Math.max(inRun, afterGap), inRun >= afterGap ? runBonus : bonus);
    }

    private void put(int index, int score, int runBonus) {
      int at = index * WIDTH;
      cells[at + SCORE] = score;
      cells[at + END] = length + 1;
      cells[at + RUN_BONUS] = runBonus;
      cells[at + BEFORE_GAP] = Math.max(cells[at + BEFORE_GAP], score + length + 1);
      if (score > cells[at + BEST]) {
        cells[at + BEST] = score;
        cells[at + BEST_END] = length + 1;
      }
    }

    private int bonus(int c) {
      if (last == '.' || c == '.') {
        return KEY_START_BONUS;
      }
      boolean startsWord =
          !Character.isLetterOrDigit(last)
              || (Character.isUpperCase(c) && !Character.isUpperCase(last))
              || (Character.isDigit(c) && !Character.isDigit(last));
      return startsWord ? WORD_START_BONUS : 0;
    }

    /** The sum of each term's best score, or {@link #NO_MATCH}. */
    int score() {
      int sum = 0;
      for (int end = startsTerm.nextSetBit(1); end > 0; end = startsTerm.nextSetBit(end + 1)) {
        int best = cells[(end - 1) * WIDTH + BEST];
        if (best == NO_MATCH) {
          return NO_MATCH;
        }
        sum += best;
      }
      return sum;
    }
  }
}
