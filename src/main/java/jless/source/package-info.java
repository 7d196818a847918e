/**
 * Provides the bytes of an input. Whatever the input is (a file, a pipe, gzip, UTF-16, YAML), the
 * layers above get a {@link jless.source.Store} of UTF-8 text that may still be growing.
 */
@NullMarked
package jless.source;

import org.jspecify.annotations.NullMarked;
