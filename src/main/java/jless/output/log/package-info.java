/**
 * Log records for people to read. A {@link jless.output.log.LogRenderer} sets one out, for {@code
 * jless log} and for the viewer's log mode alike.
 */
@NullMarked
package jless.output.log;

import org.jspecify.annotations.NullMarked;
