/**
 * The search of {@code jless search}: values at any depth of a record, by text, key or predicate.
 */
@NullMarked
package jless.output.search;

import org.jspecify.annotations.NullMarked;
