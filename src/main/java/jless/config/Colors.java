package jless.config;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import jless.base.UserException;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.search.pattern.Regex;

/** The theme in force: the one that is chosen, with the user's own colours on top. */
final class Colors {
  private final List<UnaryOperator<Theme>> changes = new ArrayList<>();

  /** Takes what follows the word {@code color}. */
  void change(String rule) {
    changes.add(parse(rule));
  }

  private static UnaryOperator<Theme> parse(String rule) {
    boolean byKey = rule.startsWith("key=");
    if (!byKey && !rule.startsWith("value=")) {
      Statement statement = Statement.of(rule);
      Role role = role(statement.word());
      Style style = style(statement.rest());
      return theme -> theme.with(role, style);
    }
    String rest = rule.substring(rule.indexOf('=') + 1);
    // A style has neither slashes nor quotes, so the last one ends a pattern or a quoted text.
    boolean delimited =
        rest.length() > 1
            && "/\"'".indexOf(rest.charAt(0)) >= 0
            && rest.lastIndexOf(rest.charAt(0)) > 0;
    int close = delimited ? rest.lastIndexOf(rest.charAt(0)) : 0;
    Statement after = Statement.of("x" + rest.substring(close + (delimited ? 1 : 0)));
    String subject = delimited ? rest.substring(1, close) : after.word().substring(1);
    boolean isPattern = delimited && rest.startsWith("/");
    Predicate<String> test =
        isPattern ? Regex.of(subject, after.word().substring(1)).asPredicate() : subject::equals;
    Style style = style(after.rest());
    return theme -> theme.withRule(byKey, test, style);
  }

  private static Role role(String label) {
    for (Role role : Role.values()) {
      if (role.label().equals(label)) {
        return role;
      }
    }
    throw new UserException(
        "'" + label + "' is not key=…, value=…, or a role such as key, string or number");
  }

  private static Style style(String words) {
    if (words.isEmpty()) {
      throw new UserException("a style, such as 'bold red', is missing");
    }
    return Style.parse(words);
  }

  Theme build(String name, boolean colored) {
    List<UnaryOperator<Theme>> all = new ArrayList<>();
    if (!name.equals("default") && !name.equals("mono")) {
      Statement.each(
          name,
          ConfigFiles.resource("/themes/" + name + ".theme"),
          statement -> all.add(parse(statement.rest())),
          problem -> {
            throw new IllegalStateException(problem);
          });
    }
    all.addAll(changes);
    Theme theme = Theme.standard();
    for (UnaryOperator<Theme> change : all) {
      theme = change.apply(theme);
    }
    return colored && !name.equals("mono") ? theme : theme.withoutColors();
  }
}
