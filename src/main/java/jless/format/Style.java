package jless.format;

import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import jless.base.UserException;
import org.jspecify.annotations.Nullable;

/**
 * How text looks. Each part is held as the SGR parameters that select it, or is empty.
 *
 * @param attributes parameters such as bold and reverse, each after a semicolon
 */
public record Style(String foreground, String background, String attributes) {
  public static final Style PLAIN = new Style("", "", "");

  private static final List<String> COLORS =
      List.of("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white");

  /** The attributes, each at the number of its SGR parameter. */
  private static final List<String> ATTRIBUTES =
      List.of("plain", "bold", "dim", "italic", "underline", "", "", "reverse");

  /**
   * Reads words such as {@code bold red on #202020}. A colour is a name, perhaps after {@code
   * bright-}; a number up to 255; or {@code #rrggbb}.
   *
   * @throws UserException naming the word that is wrong
   */
  public static Style parse(String words) {
    Style style = PLAIN;
    boolean behind = false;
    for (String word : words.trim().split(" ", -1)) {
      if (word.equals("on")) {
        behind = true;
      } else if (!word.isEmpty() && ATTRIBUTES.indexOf(word) > 0) {
        style = style.plus(new Style("", "", ";" + ATTRIBUTES.indexOf(word)));
      } else if (!word.isEmpty() && !word.equals("plain")) {
        String color = color(word, behind ? 40 : 30);
        style = style.plus(behind ? new Style("", color, "") : new Style(color, "", ""));
      }
    }
    return style;
  }

  private static String color(String word, int base) {
    boolean bright = word.startsWith("bright-");
    int named = COLORS.indexOf(bright ? word.substring("bright-".length()) : word);
    if (named >= 0) {
      return ";" + (base + named + (bright ? 60 : 0));
    }
    try {
      if (word.length() == 7 && word.charAt(0) == '#') {
        int rgb = HexFormat.fromHexDigits(word, 1, 7);
        String parts = (rgb >> 16) + ";" + (rgb >> 8 & 0xFF) + ";" + (rgb & 0xFF);
        return ";" + (base + 8) + ";2;" + parts;
      }
      return ";" + (base + 8) + ";5;" + Objects.checkIndex(Integer.parseInt(word), 256);
    } catch (IllegalArgumentException | IndexOutOfBoundsException _) {
      throw new UserException(
          "'"
              + word
              + "' is not a colour (red, bright-red, 0 to 255, #rrggbb) or bold, dim,"
              + " italic, underline, reverse or plain");
    }
  }

  /** This style with the other's colours, where it has them, and the attributes of both. */
  public Style plus(Style other) {
    return new Style(
        other.foreground.isEmpty() ? foreground : other.foreground,
        other.background.isEmpty() ? background : other.background,
        attributes + other.attributes);
  }

  public Style withoutColors() {
    return new Style("", "", attributes);
  }

  /** The escape sequence that changes any style to this one. */
  public String sequence() {
    return "\033[0" + attributes + foreground + background + "m";
  }

  // By hand, because a record's own versions are linked at run time, which slows the first screen.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Style that
            && foreground.equals(that.foreground)
            && background.equals(that.background)
            && attributes.equals(that.attributes));
  }

  @Override
  public int hashCode() {
    return 31 * (31 * foreground.hashCode() + background.hashCode()) + attributes.hashCode();
  }
}
