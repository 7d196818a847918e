/**
 * The ways to show changes: as lines, as rows of data, as a patch, and as one tree for the viewer.
 */
@NullMarked
package jless.output.diff;

import org.jspecify.annotations.NullMarked;
