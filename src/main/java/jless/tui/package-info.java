/**
 * The full-screen viewer. One thread, in {@link jless.tui.Viewer}, owns the {@link
 * jless.tui.Session}: keys, resizes and news from background jobs reach it as events on one queue.
 * What a key does depends on the {@link jless.tui.InputMode}.
 */
@NullMarked
package jless.tui;

import org.jspecify.annotations.NullMarked;
