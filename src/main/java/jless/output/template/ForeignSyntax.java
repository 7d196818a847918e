package jless.output.template;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.json.QueryException;

/** Recognises templates meant for other tools, which would print the same text for every record. */
final class ForeignSyntax {
  private static final String OURS = "write a field as {message}, as in '{level()} {message()}'";

  private ForeignSyntax() {}

  /** Throws a {@link QueryException} with a hint if a template is in another tool's syntax. */
  static void refuse(String template) {
    refuse(template, "(?<!\\\\)\\{\\{", "{{ is Go's or Mustache's syntax; " + OURS);
    refuse(template, "\\{if ", "this is pino-pretty's syntax; write {#if field}…{/if}");
    refuse(template, "%d\\{", "this is log4j's syntax; " + OURS);
    if (!template.contains("{")) {
      refuse(template, "^(line|block|pretty|json)$", "this names a layout; give it to --layout");
      refuse(template, "%[-(\\w]|\\$[\\w.(]|\\\\\\(|^\\.\\w", "it has no {field}; " + OURS);
    }
  }

  private static void refuse(String template, String sign, String hint) {
    Matcher found = Pattern.compile(sign).matcher(template);
    if (found.find()) {
      throw new QueryException("template", template, found.start(), hint);
    }
  }
}
