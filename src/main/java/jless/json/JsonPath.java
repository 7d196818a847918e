package jless.json;

import java.util.List;
import java.util.stream.Stream;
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
    /** As {@link #JQ}, with {@code []} for a wildcard, so that jq can run that too. */
    JQ_WILDCARDS,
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

  /** Whether its first step chooses among the top-level values, of which this is the first. */
  public boolean namesRecord(Value first) {
    return fromInput
        && !steps.isEmpty()
        && steps.getFirst() instanceof Step.Index
        && (!first.kind().isArray() || first.row() > 0 || first.hasSuccessor());
  }

  /** The steps from the input of which this is the first value to all that the path leads to. */
  public List<Step> stepsFromInput(Value first) {
    return namesRecord(first)
        ? steps
        : Stream.concat(Stream.of(new Step.Each()), steps.stream()).toList();
  }

  public boolean hasWildcard() {
    return steps.stream().anyMatch(Step.Each.class::isInstance);
  }

  /** The path as text that is safe to show. */
  public String write(Notation notation) {
    StringBuilder text = new StringBuilder();
    for (Step step : steps) {
      text.append(write(step, notation));
    }
    boolean jq =
        notation == Notation.JQ
            || notation == Notation.JQ_WILDCARDS
            || notation == Notation.JQ_ALL_ELEMENTS;
    boolean needsDot = text.isEmpty() ? notation != Notation.POINTER : jq && text.charAt(0) != '.';
    return needsDot ? "." + text : text.toString();
  }

  /** The path as {@link #parse} reads it, with {@code []} for a wildcard. */
  public String typed() {
    String text = write(Notation.JQ_WILDCARDS);
    return fromInput && text.startsWith(".[") ? "input" + text.substring(1) : text;
  }

  /** One step as it is written after others. */
  public static String write(Step step, Notation notation) {
    return switch (step.in(Kind.ARRAY)) {
      case Step.Key key -> writeKey(key.name(), notation);
      case Step.Index(long index) when notation == Notation.POINTER -> "/" + index;
      case Step.Index(long index) when notation != Notation.JQ_ALL_ELEMENTS -> "[" + index + "]";
      default ->
          notation == Notation.JQ_ALL_ELEMENTS || notation == Notation.JQ_WILDCARDS ? "[]" : "[*]";
    };
  }

  /** The same for the step to a member. */
  public static String writeKey(String key, Notation notation) {
    if (notation == Notation.POINTER) {
      return "/" + key.replace("~", "~0").replace("/", "~1");
    }
    boolean mayDot =
        notation == Notation.JAVASCRIPT || (notation != Notation.BRACKETS && isJqField(key));
    return mayDot && Characters.isIdentifier(key)
        ? "." + key
        : "[" + Characters.safe(JsonString.quote(key)) + "]";
  }

  @Override
  public String toString() {
    return write(Notation.JQ);
  }

  /** jq has no $ in a field's name, and up to 1.6 it takes .e1 for the start of a number. */
  private static boolean isJqField(String key) {
    boolean likeExponent =
        key.length() > 1 && (key.charAt(0) | 0x20) == 'e' && Character.isDigit(key.charAt(1));
    return !likeExponent && !key.contains("$");
  }
}
