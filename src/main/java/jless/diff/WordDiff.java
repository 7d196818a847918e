package jless.diff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.diff.align.Subsequence;
import jless.json.Text;

/**
 * The words in which two strings differ; or if that is too costly to find, the lines.
 *
 * @param removed has a bit for each byte of the old string that is in one, like {@code added} for
 *     the new
 */
public record WordDiff(BitSet removed, BitSet added) {
  /** Of longer strings nothing stands out. */
  private static final int LONGEST = 1 << 20;

  /** A character of over two bytes is a word, as those scripts often have no spaces. */
  private static final Pattern WORD =
      Pattern.compile(
          "(?:\\w|[\\xC0-\\xDF].)++|[\\xE0-\\xFF][\\x80-\\xBF]*+|\\\\u.{4}|\\\\.|.",
          Pattern.DOTALL);

  private static final Pattern LINE = Pattern.compile("(?:[^\\\\]++|\\\\[^n])*+(?:\\\\n?|$)");

  /** Some pieces of a text: where each starts, and its hash. */
  private record Pieces(List<Integer> starts, List<Long> hashes) {
    static Pieces of(Text text, Pattern piece) {
      // In this encoding a character is a byte.
      String bytes = new String(text.toByteArray(), ISO_8859_1);
      Pieces pieces = new Pieces(new ArrayList<>(), new ArrayList<>());
      for (Matcher found = piece.matcher(bytes); found.find(); ) {
        pieces.starts.add(found.start());
        pieces.hashes.add(ValueHasher.hashOf(found.group()));
      }
      pieces.starts.add(bytes.length());
      return pieces;
    }
  }

  /** Compares the tokens of two strings or text lines. */
  public static WordDiff of(Text old, Text young) {
    WordDiff diff = new WordDiff(new BitSet(), new BitSet());
    if (old.length() <= LONGEST && young.length() <= LONGEST && !diff.mark(old, young, WORD)) {
      var _ = diff.mark(old, young, LINE);
    }
    return diff;
  }

  private boolean mark(Text old, Text young, Pattern piece) {
    Pieces olds = Pieces.of(old, piece);
    Pieces news = Pieces.of(young, piece);
    List<Subsequence.Edit> edits =
        Subsequence.edits(
            olds.hashes().size(),
            i -> olds.hashes().get((int) i),
            news.hashes().size(),
            i -> news.hashes().get((int) i));
    if (edits == null) {
      return false;
    }
    for (Subsequence.Edit edit : edits) {
      removed.set(olds.starts().get(edit.oldFrom()), olds.starts().get(edit.oldTo()));
      added.set(news.starts().get(edit.newFrom()), news.starts().get(edit.newTo()));
    }
    return true;
  }
}
