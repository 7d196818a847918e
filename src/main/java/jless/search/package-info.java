/**
 * Regular expressions and the background search.
 *
 * <p>Patterns are written in the dialect of Rust's regex crate. The {@code pattern} package
 * compiles them. A {@link jless.search.Search} runs one over a document's canonical text, which it
 * makes a window at a time and never holds whole.
 */
@NullMarked
package jless.search;

import org.jspecify.annotations.NullMarked;
