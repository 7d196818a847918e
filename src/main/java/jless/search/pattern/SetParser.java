package jless.search.pattern;

import org.jspecify.annotations.Nullable;

/** Parses the parts of a pattern that stand for one character: literals, escapes and classes. */
final class SetParser {
  private static final int MAX_NESTING = 100;

  private final PatternText in;
  private int nesting;

  /** Whether the pattern has a literal capital letter, which makes a search case-sensitive. */
  boolean sawCapital;

  SetParser(PatternText in) {
    this.in = in;
  }

  CharSet one() {
    int start = in.position;
    if (in.accept("[")) {
      return bracketed(start);
    }
    CharSet named = named();
    return named != null ? named : fold(CharSet.of(literal()));
  }

  private CharSet fold(CharSet set) {
    return in.hasFlag('i') ? set.ignoringCase(in.hasFlag('u')) : set;
  }

  private @Nullable CharSet named() {
    int start = in.position;
    int letter = in.accept("\\") ? in.next() : 0;
    CharSet set;
    switch (letter) {
      case 'd', 's', 'w', 'D', 'S', 'W' ->
          set = NamedSets.perl(Character.toLowerCase(letter), in.hasFlag('u'));
      case 'p', 'P' -> {
        String name =
            in.acceptEither("{") ? in.until("}") : Character.toString(Math.max(in.next(), ' '));
        CharSet property = UnicodeClasses.named(name);
        if (property == null) {
          throw in.error("'" + name + "' is no Unicode class", start);
        }
        set = fold(property);
      }
      default -> {
        in.position = start;
        return null;
      }
    }
    return Character.isUpperCase(letter) ? set.complement() : set;
  }

  private int literal() {
    int start = in.position;
    int c = in.next();
    if (c != '\\') {
      sawCapital |= Character.isUpperCase(c);
      return c;
    }
    c = in.next();
    int control = "afnrtv".indexOf(c);
    if (control >= 0) {
      return "\7\f\n\r\t\13".charAt(control);
    }
    if (c == 'x' || c == 'u' || c == 'U') {
      return hexadecimal(start, c == 'x' ? 2 : c == 'u' ? 4 : 8);
    }
    if (c == PatternText.END) {
      throw in.error("it ends in a backslash", start);
    }
    if (c < 128 && Character.isLetterOrDigit(c)) {
      throw in.error(
          Character.isDigit(c)
              ? "backreferences are not supported"
              : "\\" + (char) c + " is no escape",
          start);
    }
    return c;
  }

  private int hexadecimal(int start, int length) {
    StringBuilder digits = new StringBuilder();
    if (in.acceptEither("{")) {
      digits.append(in.until("}"));
    } else {
      for (int i = 0; i < length; i++) {
        digits.appendCodePoint(Math.max(in.next(), ' '));
      }
    }
    if (!digits.toString().matches("\\p{XDigit}{1,8}")
        || Long.parseLong(digits.toString(), 16) >= CharSet.LIMIT) {
      throw in.error("expected a character's number in hexadecimal", start);
    }
    return Integer.parseInt(digits.toString(), 16);
  }

  private CharSet bracketed(int start) {
    if (++nesting > MAX_NESTING) {
      throw in.error("classes are nested too deeply", start);
    }
    in.skipLayout();
    boolean negated = in.accept("^");
    CharSet set = union(start, true);
    while (!in.accept("]")) {
      int operator = in.next();
      in.next();
      CharSet other = union(start, false);
      set =
          switch (operator) {
            case '&' -> set.intersection(other);
            case '-' -> set.minus(other);
            default -> set.union(other).minus(set.intersection(other));
          };
    }
    nesting--;
    return negated ? set.complement() : set;
  }

  private CharSet union(int start, boolean opensClass) {
    CharSet set = CharSet.NONE;
    in.skipLayout();
    for (boolean first = opensClass; first || !(in.isAt("]") || isAtOperator()); first = false) {
      if (in.peek() == PatternText.END) {
        throw in.error("the character class is not closed", start);
      }
      set = set.union(member());
      in.skipLayout();
    }
    return set;
  }

  private boolean isAtOperator() {
    return in.isAt("&&") || in.isAt("--") || in.isAt("~~");
  }

  private CharSet member() {
    int start = in.position;
    if (in.acceptEither("[:")) {
      boolean negated = in.accept("^");
      String name = in.until("]");
      CharSet posix =
          name.endsWith(":") ? NamedSets.posix(name.substring(0, name.length() - 1)) : null;
      if (posix != null) {
        return negated ? fold(posix).complement() : fold(posix);
      }
      if (name.matches("[a-z]+:")) {
        throw in.error("[:" + name + "] is no character class", start);
      }
      in.position = start;
    }
    if (in.accept("[")) {
      return bracketed(start);
    }
    CharSet named = named();
    if (named != null) {
      return named;
    }
    int first = literal();
    int last = acceptRangeDash() ? literal() : first;
    if (last < first) {
      throw in.error(
          last < 0 ? "the character class is not closed" : "the range runs backwards", start);
    }
    return fold(CharSet.range(first, last));
  }

  /** Accepts a hyphen that makes a range, which one at the end of the class does not. */
  private boolean acceptRangeDash() {
    in.skipLayout();
    int start = in.position;
    if (!in.isAt("--") && in.accept("-") && in.skipLayout() != ']') {
      return true;
    }
    in.position = start;
    return false;
  }
}
