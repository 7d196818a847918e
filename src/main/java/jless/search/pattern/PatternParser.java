package jless.search.pattern;

import java.util.ArrayList;
import java.util.List;
import jless.search.pattern.Term.Anchor;
import org.jspecify.annotations.Nullable;

/** Parses the structure of a pattern: choices, groups, flags, repeats and anchors. */
final class PatternParser {
  private static final int MAX_REPEAT = 100_000;
  private static final int MAX_NESTING = 200;

  /** The flags: ignore case, multi-line, dot matches newline, verbose, swap greed, Unicode. */
  private static final String FLAGS = "imsxUu";

  private final PatternText in;
  private final SetParser sets;
  private String flags;
  private int nesting;

  PatternParser(String pattern, boolean literalBrackets, String flags) {
    this.in = new PatternText(pattern, literalBrackets);
    this.sets = new SetParser(in);
    this.flags = flags;
  }

  Term parse() {
    Term term = choice();
    if (in.peek() != PatternText.END) {
      throw in.error("this ')' closes no group", in.position);
    }
    return term;
  }

  boolean sawCapital() {
    return sets.sawCapital;
  }

  private boolean has(char flag) {
    return flags.indexOf(flag) >= 0;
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
    while (skipLayout() != PatternText.END && !in.isAt("|") && !in.isAt(")")) {
      Term term = atom();
      for (int repeats = 0; "*+?{".indexOf(skipLayout()) >= 0; repeats++) {
        if (repeats > 2) {
          throw in.error("too many repeats in a row", in.position);
        }
        term = repeat(term);
      }
      terms.addAll(term instanceof Term.Sequence inner ? inner.terms() : List.of(term));
    }
    return new Term.Sequence(terms);
  }

  /** Skips the spaces and comments of a verbose pattern, and returns the next character unread. */
  private int skipLayout() {
    boolean comment = false;
    while (has('x')
        && in.peek() != PatternText.END
        && (comment || in.isAt("#") || Character.isWhitespace(in.peek()))) {
      int c = in.next();
      comment = c == '#' || (comment && c != '\n');
    }
    return in.peek();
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
      max = bounds.endsWith(",") ? max : Integer.parseInt(bounds.substring(comma + 1));
      if (min > max || min > MAX_REPEAT) {
        throw in.error(min > max ? "the count runs backwards" : "the count is too large", start);
      }
    }
    return new Term.Repeat(term, min, max, in.accept("?") == has('U'));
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
      return new Term.One((has('s') ? CharSet.NONE : CharSet.of('\n')).complement());
    }
    Anchor anchor =
        switch (in.next()) {
          case '^' -> has('m') ? Anchor.LINE_START : Anchor.TEXT_START;
          case '$' -> has('m') ? Anchor.LINE_END : Anchor.TEXT_END;
          case '\\' -> escapedAnchor(in.next());
          default -> null;
        };
    if (anchor != null) {
      return anchor;
    }
    in.position = start;
    return new Term.One(sets.one(has('i')));
  }

  private static @Nullable Anchor escapedAnchor(int letter) {
    return switch (letter) {
      case 'A' -> Anchor.TEXT_START;
      case 'z' -> Anchor.TEXT_END;
      case 'b' -> Anchor.WORD_EDGE;
      case 'B' -> Anchor.NOT_WORD_EDGE;
      case '<' -> Anchor.WORD_START;
      case '>' -> Anchor.WORD_END;
      default -> null;
    };
  }

  private Term group(int start) {
    String outerFlags = flags;
    if (in.isAt("?=") || in.isAt("?!") || in.isAt("?<=") || in.isAt("?<!")) {
      throw in.error("look-around is not supported", start);
    }
    if (in.accept("?P<") || in.accept("?<")) {
      in.until(">"); // Nothing refers to a group, so its name does not matter.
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
    flags = outerFlags;
    return term;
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
        flags = on ? flags + (char) c : flags.replace(Character.toString(c), "");
      } else {
        throw in.error("expected one of the flags " + FLAGS, in.position - 1);
      }
    }
  }
}
