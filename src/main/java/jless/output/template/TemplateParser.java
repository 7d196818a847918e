package jless.output.template;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jless.base.UserException;
import jless.format.Role;
import jless.format.Style;
import jless.json.QueryException;
import jless.output.template.Template.Branch;
import jless.output.template.Template.Look;
import jless.output.template.Template.Node;
import jless.output.template.Template.Source;
import jless.records.Field;

/** Reads a {@link Template}. A variable is parsed when it is first used. */
final class TemplateParser {
  private static final int MAX_NESTING = 100;
  private static final int MAX_NODES = 100_000;

  private static final Set<String> CONFIGS = Set.of("compact", "no_color", "strict");
  private static final Map<String, List<Role>> JSON_PARTS =
      Map.of(
          "key",
          List.of(Role.KEY),
          "str",
          List.of(Role.STRING),
          "syntax",
          List.of(Role.PUNCTUATION),
          "value",
          List.of(Role.NUMBER, Role.BOOLEAN, Role.NULL));

  /** The variables' texts, and which are being expanded just now. */
  static final class Variables {
    private final Map<String, String> texts;
    private final Set<String> open = new LinkedHashSet<>();
    private int nodes;

    Variables(Map<String, String> texts) {
      this.texts = texts;
    }
  }

  private final String what;
  private final String text;
  private final Variables variables;
  private int position;
  private int nesting;

  /** Where the latest tag starts. */
  private int tagStart;

  TemplateParser(String what, String text, Variables variables) {
    this.what = what;
    this.text = text;
    this.variables = variables;
  }

  List<Node> parse() {
    List<Node> nodes = nodes();
    if (position < text.length()) {
      throw error("{" + tag() + "} belongs to no {#if}, {#key} or {#config}");
    }
    return nodes;
  }

  private QueryException error(String problem) {
    return new QueryException(what, text, tagStart, problem);
  }

  /** Reads up to the end, or to a tag that goes on with or closes a condition. */
  private List<Node> nodes() {
    List<Node> nodes = new ArrayList<>();
    while (position < text.length()
        && !text.startsWith("{:", position)
        && !text.startsWith("{/", position)) {
      if (++variables.nodes > MAX_NODES) {
        throw error("it expands too far");
      }
      if (text.charAt(position) != '{') {
        nodes.add(literal());
      } else {
        String tag = tag();
        nodes.addAll(tag.startsWith("#") ? List.of(choice(tag.substring(1))) : value(tag));
      }
    }
    return nodes;
  }

  private Node literal() {
    StringBuilder literal = new StringBuilder();
    while (position < text.length() && text.charAt(position) != '{') {
      char c = text.charAt(position++);
      int escape =
          c == '\\' && position < text.length() ? "nt\\{}".indexOf(text.charAt(position)) : -1;
      literal.append(escape < 0 ? c : "\n\t\\{}".charAt(escape));
      position += escape < 0 ? 0 : 1;
    }
    return new Template.Literal(literal.toString());
  }

  private String tag() {
    tagStart = position;
    int end = text.indexOf('}', position);
    if (end < 0) {
      throw error("this { is never closed");
    }
    position = end + 1;
    return text.substring(tagStart + 1, end).strip();
  }

  private Node choice(String opening) {
    int start = tagStart;
    String keyword = opening.split(" ", 2)[0];
    if (++nesting > MAX_NESTING || !Set.of("if", "key", "config").contains(keyword)) {
      throw error(
          nesting > MAX_NESTING ? "it is nested too deeply" : "expected #if, #key or #config");
    }
    List<Branch> branches = new ArrayList<>(List.of(branch(opening)));
    while (position < text.length()) {
      String tag = tag();
      if (tag.equals("/" + keyword)) {
        nesting--;
        return new Template.Conditional(branches);
      }
      if (!tag.matches(":else( +(if|key) .*)?") || branches.getLast().keyword().equals("else")) {
        throw error("expected {:else}, {:else if …}, {:else key …} or {/" + keyword + "}");
      }
      branches.add(branch(tag.equals(":else") ? "else" : tag.substring(":else".length()).strip()));
    }
    tagStart = start;
    throw error("this {#" + keyword + "} has no {/" + keyword + "}");
  }

  private Branch branch(String test) {
    String keyword = test.split(" ", 2)[0];
    String subject = test.substring(keyword.length()).strip();
    if (keyword.equals("config") && !CONFIGS.contains(subject)) {
      throw error("expected compact, no_color or strict");
    }
    List<Source> sources =
        keyword.equals("if") || keyword.equals("key") ? sources(subject) : List.of();
    return new Branch(keyword, sources, subject, nodes());
  }

  private List<Node> value(String tag) {
    int colon = tag.indexOf(':', tag.lastIndexOf(']') + 1);
    if (colon < 0 && tag.startsWith("&") && !tag.contains("|")) {
      return expand(tag.substring(1));
    }
    return List.of(
        colon < 0
            ? new Template.Placeholder(sources(tag), Look.PLAIN)
            : new Template.Placeholder(
                sources(tag.substring(0, colon)), look(tag.substring(colon + 1))));
  }

  private List<Source> sources(String list) {
    List<Source> sources = new ArrayList<>();
    for (String written : list.split("\\|", -1)) {
      String name = written.strip();
      if (name.startsWith("&")) {
        for (Node node : expand(name.substring(1))) {
          if (!(node instanceof Template.Placeholder value)) {
            throw error(name + " is used as a field, so it must hold only fields");
          }
          sources.addAll(value.sources());
        }
      } else {
        boolean rest = name.equals("..");
        sources.add(new Source(rest ? Field.WHOLE : field(name), rest));
      }
    }
    return sources;
  }

  private Field field(String field) {
    try {
      if (!field.isEmpty()) {
        return Field.parse(field.startsWith(".") || field.endsWith("()") ? field : "." + field);
      }
    } catch (QueryException _) {
      // Reported below, at its place in the template.
    }
    throw error("expected a field, found '" + field + "'");
  }

  private List<Node> expand(String name) {
    String body = variables.texts.get(name);
    if (body == null) {
      throw error("there is no variable '" + name + "'");
    }
    if (!variables.open.add(name)) {
      throw error("the variable '" + name + "' refers to itself");
    }
    List<Node> nodes = new TemplateParser("variable '" + name + "'", body, variables).parse();
    variables.open.remove(name);
    return nodes;
  }

  private Look look(String styles) {
    Style style = Style.PLAIN;
    Map<Role, Style> json = new EnumMap<>(Role.class);
    List<String> items = Arrays.stream(styles.split(",", -1)).map(String::strip).toList();
    int indent = 0;
    for (String item : items) {
      String name = item.contains("=") ? item.substring(0, item.indexOf('=')) : "";
      String argument = item.substring(item.indexOf('=') + 1);
      switch (name) {
        case "" -> {
          if (!Set.of("json", "compact", "level").contains(item)) {
            style = style.plus(style(item));
          }
        }
        case "fg" -> style = style.plus(style(argument));
        case "bg" -> style = style.plus(style("on=" + argument));
        case "indent" -> indent = argument.matches("[0-9]{1,3}") ? Integer.parseInt(argument) : -1;
        default ->
            JSON_PARTS
                .getOrDefault(name, List.of())
                .forEach(role -> json.put(role, style(argument)));
      }
      if (indent < 0
          || !(Set.of("", "fg", "bg", "indent").contains(name) || JSON_PARTS.containsKey(name))) {
        throw error("'" + item + "' is not a style");
      }
    }
    return new Look(style, items.contains("level"), items.contains("compact"), indent, json);
  }

  /** Turns jlf's names, such as "bright blue" and "dimmed", into ours. */
  private Style style(String words) {
    try {
      return Style.parse(
          words
              .replaceAll("[ _]", "-")
              .replace("dimmed", "dim")
              .replace("purple", "magenta")
              .replace('=', ' '));
    } catch (UserException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }
}
