package jless.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import jless.document.JsonString;
import jless.scan.page.Kind;
import jless.scan.page.Page;

/** A style for each {@link Role}, and rules that style a value by its key or its text. */
public final class Theme {
  /** Rules see no more of a key or a value than this many bytes. */
  private static final int JUDGED_BYTES = 1024;

  private record Rule(boolean byKey, Predicate<String> test, Style style) {}

  private final Style[] styles;
  private final List<Rule> rules;

  private Theme(Style[] styles, List<Rule> rules) {
    this.styles = styles;
    this.rules = rules;
  }

  public static Theme standard() {
    Role[] roles = Role.values();
    Style[] styles = new Style[roles.length];
    for (Role role : roles) {
      styles[role.ordinal()] = Style.parse(role.style);
    }
    return new Theme(styles, List.of());
  }

  public Theme with(Role role, Style style) {
    Style[] changed = styles.clone();
    changed[role.ordinal()] = style;
    return new Theme(changed, rules);
  }

  /** Adds a rule, which wins over earlier ones. The test must be safe for many threads. */
  public Theme withRule(boolean byKey, Predicate<String> test, Style style) {
    List<Rule> more = new ArrayList<>(rules);
    more.addFirst(new Rule(byKey, test, style));
    return new Theme(styles, more);
  }

  /** The theme for NO_COLOR: bold, reverse and underline stay. */
  public Theme withoutColors() {
    Style[] plain = styles.clone();
    for (Role role : Role.values()) {
      plain[role.ordinal()] = style(role).withoutColors().plus(Style.parse(role.withoutColors));
    }
    return new Theme(
        plain,
        rules.stream()
            .map(rule -> new Rule(rule.byKey, rule.test, rule.style.withoutColors()))
            .toList());
  }

  public Style style(Role role) {
    return styles[role.ordinal()];
  }

  /** The style of a row's token. */
  public Style styleOf(Page page, int row) {
    return styleOf(page, row, Role.of(page.kind(row)));
  }

  /** The style that a rule gives a row's token, or else that of the role. */
  public Style styleOf(Page page, int row, Role role) {
    Kind kind = page.kind(row);
    if (!rules.isEmpty() && !kind.isOpener() && !kind.isCloser()) {
      String key =
          page.depth(row) > 0 && page.hasKey(row)
              ? text(page, page.keyStart(row) + 1, page.keyEnd(row) - 1)
              : null;

      String value = text(page, page.textStart(row), page.textEnd(row));
      for (Rule rule : rules) {
        if (rule.byKey ? key != null && rule.test.test(key) : rule.test.test(value)) {
          return rule.style;
        }
      }
    }
    return style(role);
  }

  private static String text(Page page, int from, int to) {
    byte[] bytes = page.copy(from, Math.min(to, from + JUDGED_BYTES));
    return JsonString.decode(bytes, 0, bytes.length);
  }
}
