/** Sorting in bounded memory, by keys whose bytes compare as the values do. */
@NullMarked
package jless.query.sort;

import org.jspecify.annotations.NullMarked;
