/**
 * All that is made from the declarations of commands and flags: help, the reference, the man page
 * and completions.
 */
@NullMarked
package jless.cli.manual;

import org.jspecify.annotations.NullMarked;
