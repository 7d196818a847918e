/** Turns what a file holds into UTF-8 text: decompression and encodings. */
@NullMarked
package jless.source.convert;

import org.jspecify.annotations.NullMarked;
