package jless.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A style for each {@link Role}, and rules that style a value by its key or its text. */
public final class Theme {

  private record Rule(boolean byKey, Predicate<String> test, Style style) {}

  private final Style[] styles;
  private final List<Rule> rules;
  private final boolean colored;

  private Theme(Style[] styles, List<Rule> rules, boolean colored) {
    this.colored = colored;
    this.styles = styles;
    this.rules = rules;
  }

  public static Theme standard() {
    Role[] roles = Role.values();
    Style[] styles = new Style[roles.length];
    for (Role role : roles) {
      styles[role.ordinal()] = Style.parse(role.style);
    }
    return new Theme(styles, List.of(), true);
  }

  public Theme with(Role role, Style style) {
    Style[] changed = styles.clone();
    changed[role.ordinal()] = style;
    return new Theme(changed, rules, colored);
  }

  /** Adds a rule, which wins over earlier ones. The test must be safe for many threads. */
  public Theme withRule(boolean byKey, Predicate<String> test, Style style) {
    List<Rule> more = new ArrayList<>(rules);
    more.addFirst(new Rule(byKey, test, style));
    return new Theme(styles, more, colored);
  }

  /** The theme for NO_COLOR: bold, reverse and underline stay. */
  public Theme withoutColors() {
    Style[] plain = styles.clone();
    for (Role role : Role.values()) {
      plain[role.ordinal()] = style(role).withoutColors().plus(Style.parse(role.withoutColors));
    }
    List<Rule> kept = new ArrayList<>(rules);
    kept.replaceAll(rule -> new Rule(rule.byKey, rule.test, rule.style.withoutColors()));
    return new Theme(plain, kept, false);
  }

  public Style style(Role role) {
    return styles[role.ordinal()];
  }

  /** A style that the input asks for, as far as this theme has colours. */
  public Style admit(Style style) {
    return colored ? style : style.withoutColors();
  }

  public boolean hasRules() {
    return !rules.isEmpty();
  }

  /** The style that a rule gives a scalar with this key and text, or else that of the role. */
  public Style styleOf(@Nullable String key, String text, Role role) {
    for (Rule rule : rules) {
      if (rule.byKey ? key != null && rule.test.test(key) : rule.test.test(text)) {
        return rule.style;
      }
    }
    return style(role);
  }
}
