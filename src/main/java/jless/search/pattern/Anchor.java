package jless.search.pattern;

/** A condition on the characters to either side of a position. */
enum Anchor {
  TEXT_START,
  TEXT_END,
  /** The end of the text, written as {@code $}. {@link DollarSigns} may make it a character. */
  DOLLAR,
  LINE_START,
  LINE_END,
  WORD_EDGE,
  NOT_WORD_EDGE,
  WORD_START,
  WORD_END,
  NO_WORD_BEFORE,
  NO_WORD_AFTER;

  boolean isAboutWords() {
    return compareTo(WORD_EDGE) >= 0;
  }

  /** With {@code unicode} off, only ASCII letters, digits and the underscore make words. */
  boolean holds(Neighbour before, Neighbour after, boolean unicode) {
    boolean wordBefore = isWord(before, unicode);
    boolean wordAfter = isWord(after, unicode);
    return switch (this) {
      case TEXT_START -> before == Neighbour.NONE;
      case TEXT_END, DOLLAR -> after == Neighbour.NONE;
      case LINE_START -> before == Neighbour.NONE || before == Neighbour.NEWLINE;
      case LINE_END -> after == Neighbour.NONE || after == Neighbour.NEWLINE;
      case WORD_EDGE -> wordBefore != wordAfter;
      case NOT_WORD_EDGE -> wordBefore == wordAfter;
      case WORD_START -> !wordBefore && wordAfter;
      case WORD_END -> wordBefore && !wordAfter;
      case NO_WORD_BEFORE -> !wordBefore;
      case NO_WORD_AFTER -> !wordAfter;
    };
  }

  private static boolean isWord(Neighbour neighbour, boolean unicode) {
    return neighbour == Neighbour.ASCII_WORD || (unicode && neighbour == Neighbour.OTHER_WORD);
  }
}
