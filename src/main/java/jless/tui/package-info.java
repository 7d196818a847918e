/**
 * The full-screen viewer. One thread, in {@link jless.tui.Viewer}, owns all its state: keys,
 * resizes and news from background work reach it as events on one queue. A key leads through the
 * keymap to a named command. A command that has to wait, for the scan or a search, holds up the
 * keys behind it.
 */
@NullMarked
package jless.tui;

import org.jspecify.annotations.NullMarked;
