/**
 * The command line: flags, subcommands, and the one place where failures become messages and exit
 * codes. Each {@link jless.cli.Subcommand} declares its flags once, for the parser, the help, the
 * man page and the shell completions.
 */
@NullMarked
package jless.cli;

import org.jspecify.annotations.NullMarked;
