/**
 * The scan that takes 64 bytes at a time, as bit masks. It knows only valid JSON, and gives the
 * same rows for it as the scalar scan.
 */
@NullMarked
package jless.scan.block;

import org.jspecify.annotations.NullMarked;
