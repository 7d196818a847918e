package jless.search;

/**
 * A match, with what it takes to number it and to go on from it.
 *
 * @param window the window in which it starts
 * @param index how many matches start before it there
 */
public record Match(Span span, int window, int index) {}
