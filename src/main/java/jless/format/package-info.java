/**
 * Styles, glyphs and widths. Whatever goes through a {@link jless.format.Line} or a guarded {@link
 * jless.format.Out} cannot act on a terminal.
 */
@NullMarked
package jless.format;

import org.jspecify.annotations.NullMarked;
