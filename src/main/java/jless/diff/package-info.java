/**
 * Finds what has changed between two inputs of any size, and tells a listener in the order of the
 * new one.
 */
@NullMarked
package jless.diff;

import org.jspecify.annotations.NullMarked;
