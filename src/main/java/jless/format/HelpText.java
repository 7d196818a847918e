package jless.format;

/** Builds a page of help, with paragraphs and two-column rows that are wrapped to a width. */
public final class HelpText {
  private static final String INDENT = "  ";

  private final StringBuilder text = new StringBuilder();
  private final int width;

  public HelpText(int width) {
    this.width = width;
  }

  /** Starts a section, after a blank line. */
  public HelpText heading(String title) {
    return paragraph("").paragraph(title);
  }

  public HelpText paragraph(String words) {
    return wrap("", 0, words.strip().replace('\n', ' '));
  }

  /** A term, and its description from a column on; below the term, if that reaches the column. */
  public HelpText row(int column, String term, String description) {
    String left = INDENT + term;
    if (description.isEmpty() || left.length() + INDENT.length() > column) {
      wrap("", INDENT.length(), term);
      return description.isEmpty() ? this : wrap("", column, description);
    }
    return wrap(left, column, description);
  }

  private HelpText wrap(String start, int column, String words) {
    StringBuilder line = new StringBuilder(start);
    boolean hasWord = false;
    for (String word : words.split(" ", -1)) {
      if (hasWord && line.length() + 1 + word.length() > width) {
        text.append(line).append('\n');
        line.setLength(0);
        hasWord = false;
      }
      line.append(" ".repeat(hasWord ? 1 : column - line.length())).append(word);
      hasWord = true;
    }
    text.append(line).append('\n');
    return this;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
