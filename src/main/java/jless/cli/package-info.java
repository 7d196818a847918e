/**
 * The entry point: it picks a subcommand, and is the one place where failures become messages and
 * exit codes.
 */
@NullMarked
package jless.cli;

import org.jspecify.annotations.NullMarked;
