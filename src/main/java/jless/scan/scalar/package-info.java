/**
 * The scan that takes a byte at a time. It alone knows text lines, lenient JSON and syntax errors.
 */
@NullMarked
package jless.scan.scalar;

import org.jspecify.annotations.NullMarked;
