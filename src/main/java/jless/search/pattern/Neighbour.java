package jless.search.pattern;

/** What is on one side of a position in the text, in as much detail as an {@link Anchor} needs. */
enum Neighbour {
  /** Nothing: the text starts or ends here. */
  NONE,
  NEWLINE,
  ASCII_WORD,
  /** A word character beyond ASCII. */
  OTHER_WORD,
  OTHER
}
