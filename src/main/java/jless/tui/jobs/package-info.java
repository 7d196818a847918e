/** Work that is done off the viewer's thread. */
@NullMarked
package jless.tui.jobs;

import org.jspecify.annotations.NullMarked;
