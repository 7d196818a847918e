/** Flags, each declared once for the parser, the help, the man page and the shell completions. */
@NullMarked
package jless.cli.flags;

import org.jspecify.annotations.NullMarked;
