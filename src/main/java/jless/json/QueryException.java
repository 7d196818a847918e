package jless.json;

import jless.base.UserException;
import jless.format.Characters;
import jless.format.Glyphs;

/** A path, a predicate or a template is wrong at some character. */
public final class QueryException extends UserException {
  private static final long serialVersionUID = 1;

  private final String text;
  private final int index;

  public QueryException(String what, String text, int index, String problem) {
    super("bad " + what + " at column " + (text.codePointCount(0, index) + 1) + ": " + problem);
    this.text = text;
    this.index = index;
  }

  /** Two lines: the text, and a caret under the place. */
  public String pointer() {
    int cells = Glyphs.width(Glyphs.of(Characters.safe(text.substring(0, index))));
    return "  " + Characters.safe(text) + "\n  " + " ".repeat(cells) + "^";
  }
}
