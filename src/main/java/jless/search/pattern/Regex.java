package jless.search.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import jless.base.UserException;
import org.jspecify.annotations.Nullable;

/** A compiled pattern. Threads may share it; each makes a matcher or finder of its own. */
public final class Regex {
  private static final int WARM_UP_ROUNDS = 64;

  private final Term term;
  private final Nfa nfa;

  /** Picked when they are first needed. Threads that race to do so pick the same. */
  private volatile @Nullable List<Needle> needles;

  private Regex(Term term) {
    this.term = term;
    this.nfa = new Nfa(term);
  }

  /**
   * Compiles a pattern in the usual syntax, in which brackets and braces are operators.
   *
   * @param flags letters as in {@code (?ims)}
   * @throws PatternException if it is wrong
   */
  public static Regex of(String pattern, String flags) {
    return new Regex(new PatternParser(pattern, false, flags).parse());
  }

  /** Compiles a pattern that matches exactly this text. */
  public static Regex literal(String text, boolean ignoreCase) {
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      CharSet set = CharSet.of(text.codePointAt(i));
      terms.add(new Term.One(ignoreCase ? set.ignoringCase(true) : set));
    }
    return new Regex(new Term.Sequence(terms));
  }

  /**
   * Compiles a {@link TypedPattern}.
   *
   * @throws PatternException if it is wrong
   */
  public static Regex typed(String text) {
    TypedPattern typed = new TypedPattern(text);
    return new Regex(new PatternParser(typed.body(), true, typed.ignoresCase() ? "i" : "").parse());
  }

  /** Returns a test of whether the pattern matches in a text, for one thread. */
  public RegexMatcher matcher() {
    return matcher(LazyDfa.CACHE_BYTES);
  }

  RegexMatcher matcher(int cacheBytes) {
    return new RegexMatcher(nfa, cacheBytes);
  }

  /** Returns a test of whether the pattern matches in a text. Many threads may share it. */
  public Predicate<String> asPredicate() {
    RegexMatcher shared = matcher();
    return text -> {
      synchronized (shared) {
        return shared.isFoundIn(text);
      }
    };
  }

  /**
   * Does the work that would slow a first search: it has the JIT compiler compile the prefilter's
   * loop, and reads the Unicode tables for {@code \w}. It takes some tens of milliseconds.
   */
  public static void warmUp() {
    Prefilter prefilter = literal("warm", false).prefilter();
    byte[] blank = new byte[1 << 16];
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      prefilter.mayMatch(blank, 0, blank.length);
    }
    NamedSets.perl('w', true);
  }

  /** Returns a finder of all the matches in a text, for one thread. */
  public MatchFinder finder() {
    return finder(LazyDfa.CACHE_BYTES);
  }

  MatchFinder finder(int cacheBytes) {
    return new MatchFinder(nfa, prefilter(), cacheBytes);
  }

  /** Returns a quick test that rules out raw JSON, for one thread. */
  public Prefilter prefilter() {
    List<Needle> known = needles;
    if (known == null) {
      known = List.copyOf(Needles.of(term));
      needles = known;
    }
    return new Prefilter(known);
  }

  /**
   * Returns a prefilter for JSON from which the text to be matched will be made. The maker keeps
   * the JSON's words whole, and adds to them only punctuation, numbers and its own words.
   *
   * @param numerals the characters that the maker's numbers consist of
   * @param exceptions JSON that holds any of these is never ruled out
   */
  public Prefilter prefilterOfSource(String ownWords, String numerals, List<String> exceptions) {
    CharSet words = NamedSets.perl('w', true);
    List<Needle> picked =
        new ArrayList<>(
            Needles.of(
                term,
                set -> Needle.fits(set) && set.minus(words).isEmpty(),
                needle -> !needle.canConsistOf(numerals) && !needle.occursIn(ownWords)));
    if (!picked.isEmpty()) {
      exceptions.forEach(text -> picked.addAll(Needles.of(literal(text, false).term)));
    }
    return new Prefilter(picked);
  }

  /**
   * Returns what each group captured in a match, or null for one that took no part in it.
   *
   * @param before the text just before the match; empty only where the text starts there
   * @param after the text just after the match; empty only where the text ends there
   * @throws UserException if working that out could take too long
   */
  public List<@Nullable String> groups(String before, String match, String after) {
    boolean hasGroups = term.all().stream().anyMatch(Term.Group.class::isInstance);
    return hasGroups ? new Captures(term, nfa.alphabet()).of(before, match, after) : List.of();
  }

  /** The length in characters of the longest possible match, or {@link Integer#MAX_VALUE}. */
  public int maxLength() {
    return term.maxLength();
  }

  /** Whether a match can depend on the characters next to it. */
  public boolean hasAnchors() {
    for (Term part : term.all()) {
      if (part instanceof Term.Assertion) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the pattern is blind to these characters, none of which is a word character: no match
   * holds one, and no anchor tells them from each other or from the ends of the text.
   */
  public boolean isBlindTo(String characters) {
    for (Term part : term.all()) {
      if ((part instanceof Term.One(CharSet set) && set.containsAny(characters))
          || (part instanceof Term.Assertion assertion && !assertion.anchor().isAboutWords())) {
        return false;
      }
    }
    return true;
  }
}
