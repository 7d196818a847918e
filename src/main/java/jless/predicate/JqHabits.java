package jless.predicate;

/** What to tell someone who has written jq in a predicate. */
final class JqHabits {
  private JqHabits() {}

  /** The form that does what a jq function does after a pipe. */
  static String adviceOn(String function) {
    return switch (function) {
      case "select" -> "a predicate starts at each record, so write only what is inside select(…)";
      case "any", "map" -> "write .tags[] == \"x\", which holds if any element passes";
      case "ascii_downcase", "ascii_upcase" -> "to ignore case, write .name matches /x/i";
      case "match", "capture" -> "write .name matches /x/";
      case "index", "inside", "IN", "in" -> "write .tags contains \"x\", or .a == 1 or .a == 2";
      default -> "that is jq; write select(…) round it for --jq, or after | in the viewer";
    };
  }
}
