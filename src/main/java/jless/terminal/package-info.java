/**
 * The terminal: its modes, size, keys, mouse and clipboard, and the signals and programs that share
 * it. The only package that uses lanterna or calls the C library.
 */
@NullMarked
package jless.terminal;

import org.jspecify.annotations.NullMarked;
