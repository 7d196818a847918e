package jless.output.template;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jless.format.Role;
import jless.format.Style;
import jless.json.QueryException;
import jless.records.Field;

/** A parsed format in jlf's template language, which docs/logs.md describes. */
public record Template(List<Node> nodes) {
  /** A piece of a template. */
  public sealed interface Node {}

  /** Text that is printed as it is. */
  public record Literal(String text) implements Node {}

  /** The first of the sources that has a value. */
  public record Placeholder(List<Source> sources, Look look) implements Node {}

  /** The first branch whose test passes. */
  public record Conditional(List<Branch> branches) implements Node {}

  /** {@code keyword} is if, key or config, or else for a branch that is always taken. */
  public record Branch(String keyword, List<Source> sources, String config, List<Node> nodes) {}

  /** A field; or with {@code rest}, all those of the record that have not been printed. */
  public record Source(Field field, boolean rest) {}

  /** How a value is printed. {@code json} has the styles that were chosen for the parts of JSON. */
  public record Look(
      Style style, boolean byLevel, boolean compact, int indent, Map<Role, Style> json) {
    static final Look PLAIN = new Look(Style.PLAIN, false, false, 0, Map.of());
  }

  /** The variables that every template may use, and may redefine. */
  public static final Map<String, String> VARIABLES =
      Map.ofEntries(
          Map.entry("timestamp", "{timestamp}"),
          Map.entry("level", "{level|lvl|severity}"),
          Map.entry("message", "{message|msg|body|fields.message}"),
          Map.entry("data", "{..}"),
          Map.entry("log", "{&timestamp|&level|&message}"),
          Map.entry("timestamp_fmt", "{#key &timestamp}{&timestamp:dimmed} {/key}"),
          Map.entry("level_fmt", "{#key &level}{&level:level} {/key}"),
          Map.entry("message_fmt", "{&message}"),
          Map.entry("data_fmt", "{&data:json}"),
          Map.entry("log_fmt", "{&timestamp_fmt}{&level_fmt}{&message_fmt}"),
          Map.entry("new_line", "{#key &data}{#config compact} {:else}\\n{/config}{/key}"),
          Map.entry("output", "{#key &log}{&log_fmt}{&new_line}{/key}{&data_fmt}"));

  /**
   * Reads a template.
   *
   * @throws QueryException if it, or a variable that it uses, is wrong
   */
  public static Template parse(String text, Map<String, String> variables) {
    ForeignSyntax.refuse(text);
    Map<String, String> all = new HashMap<>(VARIABLES);
    all.putAll(variables);
    return new Template(
        new TemplateParser("template", text, new TemplateParser.Variables(all)).parse());
  }
}
