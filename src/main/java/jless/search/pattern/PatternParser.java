package jless.search.pattern;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the structure of a pattern: choices, groups, flags, repeats and anchors. */
final class PatternParser {
  private static final int MAX_REPEAT = 100_000;
  private static final int MAX_NESTING = 200;

  /** How many characters counts may add to a pattern. This bounds the automaton's memory. */
  private static final int MAX_EXPANSION = 250_000;

  /** The flags: ignore case, multi-line, dot matches newline, verbose, swap greed, Unicode. */
  private static final String FLAGS = "imsxUu";

  private final PatternText in;
  private final SetParser sets;

  private int nesting;

  PatternParser(String pattern, boolean literalBrackets, String flags) {
    this.in = new PatternText(pattern, literalBrackets, flags + "u");
    this.sets = new SetParser(in);
  }

  Term parse() {
    Term term = checkSize(choice(), 0);
    if (in.peek() != PatternText.END) {
      throw in.error("this ')' closes no group", in.position);
    }
    return DollarSigns.resolve(term);
  }

  private Term checkSize(Term term, int position) {
    if (term.expandedSize() > MAX_EXPANSION + in.position) {
      throw in.error("its counts come to more than 250,000 characters", position);
    }
    return term;
  }

  boolean sawCapital() {
    return sets.sawCapital;
  }

  private Term choice() {
    List<Term> terms = new ArrayList<>(List.of(sequence()));
    while (in.accept("|")) {
      terms.add(sequence());
    }
    return terms.size() == 1 ? terms.getFirst() : new Term.Alternation(terms);
  }

  private Term sequence() {
    List<Term> terms = new ArrayList<>();
    while (in.skipLayout() != PatternText.END && !in.isAt("|") && !in.isAt(")")) {
      Term term = atom();
      for (int repeats = 0; "*+?{".indexOf(in.skipLayout()) >= 0; repeats++) {
        if (repeats > 2) {
          throw in.error("too many repeats in a row", in.position);
        }
        term = repeat(term);
      }
      terms.addAll(term instanceof Term.Sequence inner ? inner.terms() : List.of(term));
    }
    return new Term.Sequence(terms);
  }

  private Term repeat(Term term) {
    int start = in.position;
    int c = in.next();
    int min = c == '+' ? 1 : 0;
    int max = c == '?' ? 1 : Term.UNBOUNDED;
    if (c == '{') {
      String bounds = in.until("}").replace(" ", "");
      if (!bounds.matches("[0-9]{1,6}(,[0-9]{0,6})?")) {
        throw in.error("expected a count such as 2, 2, or 2,5", start);
      }
      int comma = bounds.indexOf(',');
      min = Integer.parseInt(comma < 0 ? bounds : bounds.substring(0, comma));
      if (!bounds.endsWith(",")) {
        max = Integer.parseInt(bounds.substring(comma + 1));
      }
      if (min > max || min > MAX_REPEAT) {
        throw in.error(min > max ? "the count runs backwards" : "the count is too large", start);
      }
    }
    return checkSize(new Term.Repeat(term, min, max, in.accept("?") == in.hasFlag('U')), start);
  }

  private Term atom() {
    int start = in.position;
    if ("*+?{".indexOf(in.peek()) >= 0) {
      throw in.error("there is nothing before '" + (char) in.peek() + "' to repeat", start);
    }
    if (in.accept("(")) {
      return group(start);
    }
    if (in.accept(".")) {
      return new Term.One((in.hasFlag('s') ? CharSet.NONE : CharSet.of('\n')).complement());
    }
    Anchor anchor =
        switch (in.next()) {
          case '^' -> in.hasFlag('m') ? Anchor.LINE_START : Anchor.TEXT_START;
          case '$' -> in.hasFlag('m') ? Anchor.LINE_END : Anchor.DOLLAR;
          case '\\' -> escapedAnchor(in.next());
          default -> null;
        };
    if (anchor != null) {
      return new Term.Assertion(anchor, in.hasFlag('u'));
    }
    in.position = start;
    return new Term.One(sets.one());
  }

  private @Nullable Anchor escapedAnchor(int letter) {
    return switch (letter) {
      case 'A' -> Anchor.TEXT_START;
      case 'z' -> Anchor.TEXT_END;
      case 'b' -> wordEdge();
      case 'B' -> Anchor.NOT_WORD_EDGE;
      case '<' -> Anchor.WORD_START;
      case '>' -> Anchor.WORD_END;
      default -> null;
    };
  }

  /** Reads what may follow a word boundary in braces. Any other brace is left to be a count. */
  private Anchor wordEdge() {
    if (in.accept("{start}")) {
      return Anchor.WORD_START;
    } else if (in.accept("{end}")) {
      return Anchor.WORD_END;
    } else if (in.accept("{start-half}")) {
      return Anchor.NO_WORD_BEFORE;
    }
    return in.accept("{end-half}") ? Anchor.NO_WORD_AFTER : Anchor.WORD_EDGE;
  }

  private Term group(int start) {
    String outerFlags = in.flags;
    if (in.isAt("?=") || in.isAt("?!") || in.isAt("?<=") || in.isAt("?<!")) {
      throw in.error("look-around is not supported", start);
    }
    boolean captures = !in.isAt("?");
    if (in.accept("?P<") || in.accept("?<")) {
      captures = true;
      in.until(">"); // Groups are known by their order, so the name does not matter.
    } else if (in.accept("?") && readFlags() == ')') {
      return new Term.Sequence(List.of());
    }
    if (++nesting > MAX_NESTING) {
      throw in.error("groups are nested too deeply", start);
    }
    Term term = choice();
    nesting--;
    if (!in.accept(")")) {
      throw in.error("the group is not closed", start);
    }
    in.flags = outerFlags;
    return captures ? new Term.Group(term) : term;
  }

  /** Applies flags up to a colon or a closing parenthesis, and returns which it was. */
  private int readFlags() {
    boolean on = true;
    for (int c = in.next(); ; c = in.next()) {
      if (c == ':' || c == ')') {
        return c;
      } else if (c == '-') {
        on = false;
      } else if (FLAGS.indexOf(c) >= 0) {
        in.flags = on ? in.flags + (char) c : in.flags.replace(Character.toString(c), "");
      } else {
        throw in.error("expected one of the flags " + FLAGS, in.position - 1);
      }
    }
  }
}
