/**
 * How often each value of a field occurs, and the distribution of its numbers, in bounded memory.
 */
@NullMarked
package jless.output.counts;

import org.jspecify.annotations.NullMarked;
