package jless.query;

import java.util.List;
import jless.document.JsonString;
import jless.format.Characters;
import jless.scan.page.Kind;

/**
 * The way from a value to something in it.
 *
 * @param fromInput whether it was written from {@code input}, as the status row does. If there are
 *     several top-level values, its first step then chooses among them.
 */
public record JsonPath(List<Step> steps, boolean fromInput) {
  public static final JsonPath ROOT = new JsonPath(List.of(), false);

  /** The ways to write a path. */
  public enum Notation {
    /** {@code .foo[3]["a-b"]} */
    JAVASCRIPT,
    /** {@code ["foo"][3]["a-b"]} */
    BRACKETS,
    /** {@code .foo[3]["a-b"]}, and runnable by jq whatever the keys are. */
    JQ,
    /** {@code .foo[]["a-b"]} */
    JQ_ALL_ELEMENTS,
    /** {@code /foo/3/a-b}, by RFC 6901. */
    POINTER
  }

  /**
   * Reads a path in any of the forms in docs/queries.md.
   *
   * @throws QueryException if it is in none
   */
  public static JsonPath parse(String text) {
    return PathParser.whole(text);
  }

  /** The path without its first step. */
  public JsonPath rest() {
    return new JsonPath(steps.subList(1, steps.size()), false);
  }

  public boolean hasWildcard() {
    return steps.stream().anyMatch(Step.Each.class::isInstance);
  }

  /** The path as text that is safe to show. */
  public String write(Notation notation) {
    StringBuilder text = new StringBuilder();
    for (Step step : steps) {
      append(text, step, notation);
    }
    boolean jq = notation == Notation.JQ || notation == Notation.JQ_ALL_ELEMENTS;
    boolean needsDot = text.isEmpty() ? notation != Notation.POINTER : jq && text.charAt(0) != '.';
    return needsDot ? "." + text : text.toString();
  }

  static void append(StringBuilder text, Step step, Notation notation) {
    switch (step.in(Kind.ARRAY)) {
      case Step.Key key -> appendKey(text, key.name(), notation);
      case Step.Index(long index) when notation == Notation.POINTER ->
          text.append('/').append(index);
      case Step.Index(long index) when notation != Notation.JQ_ALL_ELEMENTS ->
          text.append('[').append(index).append(']');
      default -> text.append(notation == Notation.JQ_ALL_ELEMENTS ? "[]" : "[*]");
    }
  }

  private static void appendKey(StringBuilder text, String key, Notation notation) {
    boolean dotted =
        Characters.isIdentifier(key)
            && (notation == Notation.JAVASCRIPT
                || (notation != Notation.BRACKETS && key.indexOf('$') < 0));
    if (notation == Notation.POINTER) {
      text.append('/').append(key.replace("~", "~0").replace("/", "~1"));
    } else if (dotted) {
      text.append('.').append(key);
    } else {
      text.append('[').append(Characters.safe(JsonString.quote(key))).append(']');
    }
  }

  @Override
  public String toString() {
    return write(Notation.JQ);
  }
}
