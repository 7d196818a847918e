/** The commands that keys and the prompt run. Each is a name, a description and a function. */
@NullMarked
package jless.tui.commands;

import org.jspecify.annotations.NullMarked;
