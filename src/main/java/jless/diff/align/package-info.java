/**
 * Pairs the children of two lists by their hashes, and tells which have moved. It knows no JSON.
 */
@NullMarked
package jless.diff.align;

import org.jspecify.annotations.NullMarked;
