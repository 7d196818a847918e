package jless.search.pattern;

/**
 * A pattern as it is typed at the search prompt. Brackets and braces stand for themselves unless
 * they are escaped. Case is ignored unless the pattern has a capital letter or ends in {@code /s}.
 * A final {@code /} is dropped.
 */
public record TypedPattern(String text) {
  /** A text as a pattern that matches just that. */
  public static TypedPattern quoting(String literal) {
    return new TypedPattern(literal.replaceAll("[\\\\.+*?()|^$]", "\\\\$0") + "/s");
  }

  String body() {
    if (text.endsWith("/s")) {
      return text.substring(0, text.length() - 2);
    }
    return text.endsWith("/") ? text.substring(0, text.length() - 1) : text;
  }

  /**
   * Whether case is ignored.
   *
   * @throws PatternException if the pattern is wrong
   */
  public boolean ignoresCase() {
    PatternParser parser = new PatternParser(body(), true, "");
    var _ = parser.parse();
    return !text.endsWith("/s") && !parser.sawCapital();
  }

  /**
   * The pattern with brackets and braces as operators, and escaped where they are meant as
   * themselves.
   */
  public String inUsualSyntax() {
    return new PatternText(body(), true, "").toString();
  }
}
