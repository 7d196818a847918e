/** The shape of some values: their paths, types and examples, and the ways to show those. */
@NullMarked
package jless.output.schema;

import org.jspecify.annotations.NullMarked;
