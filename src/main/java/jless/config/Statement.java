package jless.config;

import java.util.function.Consumer;
import jless.base.UserException;

/** A line of the command language: a word, and the rest. */
public record Statement(String word, String rest) {
  public static Statement of(String line) {
    String text = line.strip();
    int end = 0;
    while (end < text.length() && !Character.isWhitespace(text.charAt(end))) {
      end++;
    }
    return new Statement(text.substring(0, end), text.substring(end).strip());
  }

  /**
   * Gives each statement of a file to the action, and each failure to {@code problems} with the
   * file's name and the line. A line that starts with # is a comment.
   */
  static void each(
      String name, String text, Consumer<Statement> action, Consumer<String> problems) {
    int number = 0;
    for (String line : text.replace("\uFEFF", "").split("\n", -1)) {
      Statement statement = of(line.startsWith(":") ? line.substring(1) : line);
      number++;
      try {
        if (!statement.word.isEmpty() && !statement.word.startsWith("#")) {
          action.accept(statement);
        }
      } catch (UserException e) {
        problems.accept(name + ":" + number + ": " + e.getMessage());
      }
    }
  }

  /** The text without a pair of quotes round it. */
  static String unquoted(String text) {
    boolean quoted =
        text.length() >= 2
            && "\"'".indexOf(text.charAt(0)) >= 0
            && text.endsWith(text.substring(0, 1));
    return quoted ? text.substring(1, text.length() - 1) : text;
  }
}
