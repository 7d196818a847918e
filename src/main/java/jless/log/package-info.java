/**
 * Log records for people to read. A {@link jless.log.LogRecord} finds the time, level and message
 * in an object, by the table in {@code formats}; a {@link jless.log.LogRenderer} sets it out, for
 * {@code jless log} and for the viewer's log mode alike.
 */
@NullMarked
package jless.log;

import org.jspecify.annotations.NullMarked;
