/** The language of {@code --where} and of the viewer's filter, which docs/queries.md describes. */
@NullMarked
package jless.predicate;

import org.jspecify.annotations.NullMarked;
