/** Records counted over time, as bars that are coloured by level. */
@NullMarked
package jless.output.timeline;

import org.jspecify.annotations.NullMarked;
