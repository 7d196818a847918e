package jless.tui;

import jless.search.pattern.Regex;

/** A search as it was asked for: the pattern as it is shown, compiled, and its direction. */
public record SearchRequest(String text, Regex regex, boolean forward) {}
