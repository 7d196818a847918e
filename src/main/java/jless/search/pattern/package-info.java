/**
 * Regular expressions in the dialect of Rust's regex crate, matched in time linear in the text.
 *
 * <p>{@code PatternParser} makes a tree of {@code Term}s, which is compiled into an {@code Nfa}
 * over the pattern's {@code Alphabet}. A {@code LazyDfa} runs that over UTF-8 bytes, and builds
 * only the states that the text leads to. A {@link jless.search.pattern.Prefilter} rules text out
 * without running it.
 */
@NullMarked
package jless.search.pattern;

import org.jspecify.annotations.NullMarked;
