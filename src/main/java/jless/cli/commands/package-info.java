/**
 * The subcommands, of which the viewer is one, and what they share: inputs, output and the process.
 */
@NullMarked
package jless.cli.commands;

import org.jspecify.annotations.NullMarked;
