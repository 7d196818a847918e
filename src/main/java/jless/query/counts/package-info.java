/**
 * How often each value of a field occurs, and the distribution of its numbers, in bounded memory.
 */
@NullMarked
package jless.query.counts;

import org.jspecify.annotations.NullMarked;
