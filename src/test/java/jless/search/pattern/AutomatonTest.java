package jless.search.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.base.UserException;
import jless.testing.Documents;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opentest4j.TestAbortedException;

/** Holds the automaton to the answers of two backtracking engines, with any size of cache. */
class AutomatonTest {
  private static final String FILLER = "-\n".repeat(35);
  private static final String[] ATOMS = {
    "a", "b", "ab", "c", " ", ".", "[ab]", "[^a]", "\\w", "\\n"
  };
  private static final String[] WIDE_ATOMS = {"é", "東", "😀", "[é東]", "\\W"};
  private static final String[] ANCHORS = {"\\b", "\\B", "\\A", "\\z"};
  private static final String[] COUNTS = {"*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"};
  private static final String[] LETTERS = {"a", "a", "b", "b", "c", " ", "\n"};
  private static final String[] WIDE_LETTERS = {"é", "東", "😀", FILLER};

  private static final int JDK_FLAGS = Pattern.UNICODE_CHARACTER_CLASS | Pattern.UNIX_LINES;

  private record Span(int start, int end) {}

  /**
   * A text that ends the try if the JDK reads too much of it, as there is then no answer to compare
   * with.
   */
  private static final class Rationed implements CharSequence {
    private final String text;
    private int readsLeft = 5_000_000;

    Rationed(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (--readsLeft < 0) {
        throw new TestAbortedException();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int from, int to) {
      return text.subSequence(from, to);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** Makes random patterns and texts; beyond ASCII and with anchors only if {@code wide}. */
  private record Maker(Random random, boolean wide) {
    String pattern(int depth) {
      return switch (random.nextInt(depth == 0 ? 2 : 7)) {
        case 0 -> Documents.pick(random, ATOMS);
        case 1 ->
            Documents.pick(random, !wide ? ATOMS : random.nextBoolean() ? WIDE_ATOMS : ANCHORS);
        case 2 ->
            "("
                + pattern(depth - 1)
                + "|"
                + (random.nextInt(5) > 0 ? pattern(depth - 1) : "")
                + ")";
        case 3, 4 -> pattern(depth - 1) + pattern(depth - 1);
        default -> repeat(pattern(depth - 1));
      };
    }

    /** Engines disagree on a repeat of what can be empty, and jregex may not end on one. */
    private String repeat(String body) {
      boolean canBeEmpty = new PatternParser(body, false, "").parse().canBeEmpty();
      return "(?:"
          + body
          + (canBeEmpty ? "b)" : ")")
          + Documents.pick(random, COUNTS)
          + (random.nextInt(3) == 0 ? "?" : "");
    }

    String text(int letters) {
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(letters); i > 0; i--) {
        text.append(
            Documents.pick(random, wide && random.nextInt(5) == 0 ? WIDE_LETTERS : LETTERS));
      }
      return text.toString();
    }

    int cacheBytes() {
      return random.nextBoolean() ? LazyDfa.CACHE_BYTES : random.nextInt(2000);
    }
  }

  @Property(tries = 3000, seed = "1")
  void matchesAreThoseOfJregex(@ForAll Random random) {
    Maker maker = new Maker(random, false);
    // jregex mixes up its counters when one counted group is inside another repeat.
    String pattern = maker.pattern(3).replaceAll("\\{\\d,?\\d?}", "+");
    String text = maker.text(12);
    List<Span> expected = new ArrayList<>();
    jregex.Matcher matcher = new jregex.Pattern(pattern).matcher(text);
    for (int from = 0; from < text.length(); ) {
      matcher.setPosition(from);
      if (!matcher.find()) {
        break;
      }
      from = Math.max(matcher.end(), matcher.start() + 1);
      if (matcher.end() > matcher.start()) {
        expected.add(new Span(matcher.start(), matcher.end()));
      }
    }

    MatchFinder finder = Regex.of(pattern, "").finder(maker.cacheBytes());

    assertThat(spans(finder, text.getBytes(UTF_8), text.length()))
        .as("%s in %s", pattern, text)
        .isEqualTo(expected);
  }

  @Property(tries = 4000, seed = "2")
  void matchesCountsAndTestsAreThoseOfTheJdk(@ForAll Random random) {
    Maker maker = new Maker(random, true);
    String pattern = maker.pattern(random.nextInt(4));
    Regex regex = Regex.of(pattern, "");
    MatchFinder finder = regex.finder(maker.cacheBytes());
    RegexMatcher matcher = regex.matcher(maker.cacheBytes());
    // The JDK can match half of a surrogate pair, so it gets a symbol of one char in its place.
    Pattern jdk = Pattern.compile(pattern.replace("😀", "☺"), JDK_FLAGS);
    for (int round = 0; round < 4; round++) {
      // A long text lets the prefilter skip, but the JDK can take for ever on one with nested
      // repeats.
      String text =
          pattern.matches("(?s).*([*+]|,}).*\\).*")
              ? maker.text(12).replace(FILLER, "")
              : maker.text(60);
      String narrow = text.replace("😀", "☺");

      byte[] bytes = text.getBytes(UTF_8);
      int limit = offset(narrow, random.nextInt(narrow.length() + 1));
      List<Span> expected =
          jdk.matcher(new Rationed(narrow))
              .results()
              .map(match -> new Span(offset(narrow, match.start()), offset(narrow, match.end())))
              .filter(span -> span.end() > span.start() && span.start() < limit)
              .toList();

      assertThat(spans(finder, bytes, limit)).as("%s in %s", pattern, text).isEqualTo(expected);
      finder.reset(bytes, bytes.length, 0, limit);
      assertThat(finder.count()).as("%s in %s", pattern, text).isEqualTo(expected.size());
      assertThat(Math.max(limit, finder.end()))
          .isEqualTo(expected.stream().mapToInt(Span::end).reduce(limit, Math::max));
      assertThat(matcher.isFoundIn(text))
          .as("%s in %s", pattern, text)
          .isEqualTo(jdk.matcher(narrow).find())
          .isEqualTo(isFoundInPieces(matcher, bytes, random));
    }
  }

  @Property(tries = 2000, seed = "3")
  void groupsAreThoseOfTheJdk(@ForAll Random random) {
    Maker maker = new Maker(random, true);
    String pattern = "(%s)(%s)".formatted(maker.pattern(2), maker.pattern(2)).replace("😀", "☺");
    String text = maker.text(12).replace("😀", "☺").replace(FILLER, "");
    Matcher match = Pattern.compile(pattern, JDK_FLAGS).matcher(text);
    Assume.that(match.find());
    List<String> groups;
    try {
      groups =
          Regex.of(pattern, "")
              .groups(text.substring(0, match.start()), match.group(), text.substring(match.end()));
    } catch (UserException _) {
      throw new TestAbortedException();
    }

    assertThat(groups)
        .as("%s in %s", pattern, text)
        .startsWith(match.group(1))
        .hasSize(match.groupCount());
  }

  /** Each of these would take hours if the time were quadratic. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          .*otter → 0
          (a|aa)+b → 0
          (a*,?)+" → 0
          a.*z|a → 2000000
          a(.*z)? → 2000000
          (aa)*z|a{1000} → 2000
          [^z]{5000} → 400
          """)
  void everyMatchInALongLineIsFound(String pattern, int count) {
    byte[] text = "a".repeat(2_000_000).getBytes(UTF_8);

    assertThat(spans(Regex.of(pattern, "").finder(), text, text.length)).hasSize(count);
  }

  @Test
  void aPatternWithMoreStatesThanTheCacheHoldsIsStillMatched() {
    Random random = new Random(4);
    StringBuilder text = new StringBuilder();
    random.ints(200_000, 'a', 'c').forEach(text::appendCodePoint);
    byte[] bytes = (text + "a" + "b".repeat(40) + "c").getBytes(UTF_8);

    assertThat(spans(Regex.of("a.{40}[^ab]", "").finder(), bytes, bytes.length))
        .containsExactly(new Span(200_000, bytes.length));
  }

  private static int offset(String narrow, int index) {
    return narrow.substring(0, index).replace("☺", "😀").getBytes(UTF_8).length;
  }

  private static List<Span> spans(MatchFinder finder, byte[] text, int startLimit) {
    List<Span> spans = new ArrayList<>();
    for (finder.reset(text, text.length, 0, startLimit); finder.next(); ) {
      spans.add(new Span(finder.start(), finder.end()));
    }
    return spans;
  }

  private static boolean isFoundInPieces(RegexMatcher matcher, byte[] text, Random random) {
    matcher.begin();
    for (int from = 0, length; from < text.length; from += length) {
      length = Math.min(text.length - from, 1 + random.nextInt(6));
      matcher.write(text, from, length);
    }
    return matcher.finish();
  }
}
