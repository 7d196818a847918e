/** Converters from what a file holds to UTF-8 JSON: decompression, encodings and YAML. */
@NullMarked
package jless.source.convert;

import org.jspecify.annotations.NullMarked;
