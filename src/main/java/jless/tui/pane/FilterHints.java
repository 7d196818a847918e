package jless.tui.pane;

import java.util.ArrayList;
import java.util.List;
import jless.query.Filter;

/** What to tell the user when a filter has not done what they may have meant. */
public final class FilterHints {
  private FilterHints() {}

  /** How to search for a predicate's text, if that is only words; otherwise the empty string. */
  public static String searchHint(String text) {
    return isBareText(text) ? "; to search for text, write /" + text : "";
  }

  /** The same for a filter that is a single word. */
  static String searchHint(Filter filter) {
    return isOneWord(filter) ? searchHint(filter.toString()) : "";
  }

  private static boolean isOneWord(Filter filter) {
    String text = filter.toString();
    return filter.where().equals(List.of(text)) && isBareText(text) && !text.contains(" ");
  }

  private static boolean isBareText(String text) {
    return !text.isEmpty()
        && text.codePoints().allMatch(c -> Character.isLetterOrDigit(c) || " _-".indexOf(c) >= 0);
  }

  /** What to say when no record passes, with the way out. */
  public static String whyNothingPasses(Filter filter) {
    String text = filter.toString();
    if (isOneWord(filter)) {
      return "No record has ." + text + " set" + searchHint(text);
    }
    List<String> commands = new ArrayList<>();
    if (filter.level() != null) {
      commands.add(":level");
    }
    if (filter.range().since() != null) {
      commands.add(":since");
    }
    if (filter.range().until() != null) {
      commands.add(":until");
    }
    if (!filter.where().isEmpty() || !filter.greps().isEmpty()) {
      commands.add(":filter");
    }
    if (filter.level() != null && commands.size() == 1) {
      return "No record is at level " + filter.level().label() + " or above; :level shows all";
    }
    return "Nothing passes the filter; "
        + String.join(" and ", commands)
        + (commands.size() == 1 ? " clears it" : " clear it");
  }
}
