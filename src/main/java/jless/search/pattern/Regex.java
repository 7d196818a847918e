package jless.search.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A compiled pattern. Any thread may use it, through a {@link RegexMatcher} of its own. */
public final class Regex {
  private final Term term;
  private final Alphabet alphabet;
  private final jregex.Pattern engine;
  private final boolean looksBehind;

  private Regex(Term term) {
    this.term = term;
    this.looksBehind = term.all().anyMatch(Term.Anchor.class::isInstance);
    List<CharSet> sets = new ArrayList<>();
    term.all()
        .forEach(
            inner -> {
              if (inner instanceof Term.One(CharSet set)) {
                sets.add(set);
              } else if (inner instanceof Term.Anchor anchor && anchor.name().contains("WORD")) {
                sets.add(NamedSets.perl('w'));
              }
            });
    this.alphabet = new Alphabet(sets);
    try {
      this.engine = new jregex.Pattern(spell(term));
    } catch (RuntimeException _) {
      throw new PatternException("the search engine cannot run it", 1);
    }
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
    return new Regex(
        new Term.Sequence(
            text.codePoints()
                .mapToObj(CharSet::of)
                .<Term>map(set -> new Term.One(ignoreCase ? set.ignoringCase() : set))
                .toList()));
  }

  /**
   * Compiles a pattern as it is typed at the search prompt. Brackets and braces stand for
   * themselves unless they are escaped. Case is ignored unless the pattern has a capital letter or
   * ends in {@code /s}. A final {@code /} is dropped.
   *
   * @throws PatternException if it is wrong
   */
  public static Regex typed(String typed) {
    boolean exact = typed.endsWith("/s");
    String pattern = typed.substring(0, typed.length() - (exact ? 2 : typed.endsWith("/") ? 1 : 0));
    PatternParser parser = new PatternParser(pattern, true, "");
    Term term = parser.parse();
    return new Regex(
        exact || parser.sawCapital() ? term : new PatternParser(pattern, true, "i").parse());
  }

  public RegexMatcher matcher() {
    return new RegexMatcher(this);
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

  public Term term() {
    return term;
  }

  public Alphabet alphabet() {
    return alphabet;
  }

  jregex.Matcher engine() {
    return engine.matcher();
  }

  /** Whether a match can depend on the character before it. */
  public boolean looksBehind() {
    return looksBehind;
  }

  private String spell(Term part) {
    return switch (part) {
      case Term.One(CharSet set) -> alphabet.spell(set);
      case Term.Sequence(List<Term> terms) ->
          terms.stream().map(this::spell).collect(Collectors.joining());
      case Term.Alternation(List<Term> terms) ->
          terms.stream().map(this::spell).collect(Collectors.joining("|", "(?:", ")"));
      case Term.Repeat repeat -> spellRepeat(repeat);
      case Term.Anchor anchor -> spellAnchor(anchor);
    };
  }

  private String spellRepeat(Term.Repeat repeat) {
    if (repeat.term().maxLength() == 0 || repeat.max() == 0) {
      return repeat.min() == 0 ? "" : spell(repeat.term());
    }
    Term inner =
        repeat.term() instanceof Term.Sequence(List<Term> terms) && terms.size() == 1
            ? terms.getFirst()
            : repeat.term();
    String body = inner instanceof Term.One ? spell(inner) : "(?:" + spell(inner) + ")";
    String max = repeat.max() == Term.UNBOUNDED ? "" : Integer.toString(repeat.max());
    String bounds =
        switch (repeat.min() + "," + max) {
          case "0," -> "*";
          case "1," -> "+";
          case "0,1" -> "?";
          default -> "{" + repeat.min() + "," + max + "}";
        };
    return body + bounds + (repeat.greedy() ? "" : "?");
  }

  private String spellAnchor(Term.Anchor anchor) {
    return switch (anchor) {
      case TEXT_START -> "\\A";
      case TEXT_END -> "\\z";
      case LINE_START -> "(?:\\A|(?<=\\n))";
      case LINE_END -> "(?:\\z|(?=\\n))";
      case WORD_START -> withWords("(?<!W)(?=W)");
      case WORD_END -> withWords("(?<=W)(?!W)");
      case WORD_EDGE -> withWords("(?:(?<!W)(?=W)|(?<=W)(?!W))");
      case NOT_WORD_EDGE -> withWords("(?:(?<!W)(?!W)|(?<=W)(?=W))");
    };
  }

  private String withWords(String template) {
    return template.replace("W", alphabet.spell(NamedSets.perl('w')));
  }
}
