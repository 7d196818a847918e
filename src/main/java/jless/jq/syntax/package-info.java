/** Parses jq 1.8 into the expressions of {@code eval}, resolving each name on the way. */
@NullMarked
package jless.jq.syntax;

import org.jspecify.annotations.NullMarked;
