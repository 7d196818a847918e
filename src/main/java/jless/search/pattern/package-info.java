/** The pattern compiler: regular expressions in the dialect of Rust's regex crate, and globs. */
@NullMarked
package jless.search.pattern;

import org.jspecify.annotations.NullMarked;
