package jless.search.pattern;

import java.util.List;
import jless.json.JsonString;
import jless.scan.page.RawFinder;

/**
 * Rules out raw JSON without parsing it, by looking for characters that every match of a pattern
 * must have. They are found in any layout, and however they are escaped. It never rules out a match
 * in valid UTF-8, whether that is in a string's contents or in the viewer's canonical text; but it
 * knows nothing of the spellings of lenient JSON. For one thread.
 */
public final class Prefilter implements RawFinder {
  /** Two ranges must overlap by this many bytes for nothing to be missed where they meet. */
  public static final int OVERLAP = Needle.LONGEST * JsonString.LONGEST_CHARACTER;

  private static final Needle ANY_ESCAPE = new Needle(List.of(CharSet.of('\\')), 0);
  private static final Needle UNICODE_ESCAPE =
      new Needle(List.of(CharSet.of('\\'), CharSet.of('u')), 0);
  private static final String HAVE_SHORT_ESCAPES = "\"\\/\b\f\n\r\t";
  private static final int LONGEST_SEQUENCE = 4;

  private final NeedleScanner[] scanners;
  private final boolean looksForShortEscapes;
  private NeedleScanner escapes;
  private boolean inNestedJson;
  private byte[] raw = {};
  private int end;

  /** What {@link #nextPossible} last found among the escapes. */
  private int hidingEscape;

  Prefilter(List<Needle> needles) {
    scanners = new NeedleScanner[needles.size()];
    boolean shortEscapes = false;
    for (int i = 0; i < scanners.length; i++) {
      scanners[i] = new NeedleScanner(needles.get(i));
      shortEscapes |= needles.get(i).anyCharacter().containsAny(HAVE_SHORT_ESCAPES);
    }
    looksForShortEscapes = shortEscapes;
    escapes = new NeedleScanner(shortEscapes ? ANY_ESCAPE : UNICODE_ESCAPE);
  }

  /** Returns a prefilter that rules nothing out. */
  public static Prefilter passingAll() {
    return new Prefilter(List.of());
  }

  /** Has it allow for JSON inside strings, where an escape starts with two backslashes. */
  public Prefilter alsoInNestedJson() {
    escapes = new NeedleScanner(ANY_ESCAPE);
    inNestedJson = true;
    return this;
  }

  /** What it looks for ends within this many characters of a match's start. */
  public int reach() {
    long reach = 0;
    for (NeedleScanner scanner : scanners) {
      reach = Math.max(reach, (long) scanner.needle().lead() + Needle.LONGEST);
    }
    return (int) Math.min(reach, Integer.MAX_VALUE);
  }

  /** Whether it can rule anything out. It cannot for a pattern such as {@code \w+}. */
  public boolean isSelective() {
    return scanners.length > 0;
  }

  /** Whether the pattern may match in {@code bytes[from..to)}. */
  public boolean mayMatch(byte[] bytes, int from, int to) {
    if (mayMatchUnescaped(bytes, from, to)) {
      return true;
    }
    escapes.reset(bytes, to);
    return nextHidingEscape(bytes, from, to) < to;
  }

  @Override
  public void resetRaw(byte[] bytes, int length, boolean onlyShortEscapes) {
    reset(bytes, length);
    escapes.reset(bytes, length);
    raw = bytes;
    hidingEscape = onlyShortEscapes && !looksForShortEscapes ? length : -1;
  }

  @Override
  public int nextPossible(int from) {
    if (hidingEscape < from) {
      hidingEscape = nextHidingEscape(raw, from, end);
    }
    int first = isSelective() ? hidingEscape : from;
    for (NeedleScanner scanner : scanners) {
      first = Math.min(first, scanner.next(from));
    }
    return first;
  }

  /** As {@link #mayMatch}, for bytes whose escapes are known not to matter. */
  public boolean mayMatchUnescaped(byte[] bytes, int from, int to) {
    for (NeedleScanner scanner : scanners) {
      scanner.reset(bytes, to);
      if (scanner.next(from) < to) {
        return true;
      }
    }
    return !isSelective();
  }

  /** Whether an escape of a code point from {@code first} to {@code last} could hide a match. */
  public boolean looksFor(int first, int last) {
    for (NeedleScanner scanner : scanners) {
      if (!scanner.needle().anyCharacter().intersection(CharSet.range(first, last)).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** The first escape that may be part of a needle, or {@code to}. */
  private int nextHidingEscape(byte[] bytes, int from, int to) {
    for (int at = escapes.next(from); at < to; at = escapes.next(at + 1)) {
      if (inNestedJson && at + 1 < to && bytes[at + 1] == '\\') {
        return at;
      }
      int codePoint = JsonString.codePoint(bytes, at, JsonString.length(bytes, at, to));
      for (NeedleScanner scanner : scanners) {
        if (scanner.needle().isAroundEscape(bytes, from, to, at, codePoint)) {
          return at;
        }
      }
    }
    return to;
  }

  /** Starts on a text without escapes, for {@link #earliestStart}. */
  void reset(byte[] text, int length) {
    end = length;
    for (NeedleScanner scanner : scanners) {
      scanner.reset(text, length);
    }
  }

  /** The first position from {@code from} on at which a match could start, or the text's end. */
  int earliestStart(int from, boolean mayGoOn) {
    long earliest = isSelective() ? end : from;
    for (NeedleScanner scanner : scanners) {
      // If more text may follow, a needle may lie there, or across the end.
      int found =
          mayGoOn
              ? Math.min(scanner.next(from), end - LONGEST_SEQUENCE * Needle.LONGEST)
              : scanner.next(from);
      if (found < end) {
        earliest = Math.min(earliest, found - (long) LONGEST_SEQUENCE * scanner.needle().lead());
      }
    }
    return (int) Math.max(from, earliest);
  }
}
