/**
 * One open document and what is going on in it. A pane's search, filter, follower and watcher know
 * neither the pane nor the session: they take a view and return one, or are asked for news.
 */
@NullMarked
package jless.tui.pane;

import org.jspecify.annotations.NullMarked;
