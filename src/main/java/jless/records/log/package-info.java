/**
 * Understanding a log record. A {@link jless.records.log.LogRecord} opens its envelopes and finds
 * its time, level and message, by the table in {@code formats}.
 */
@NullMarked
package jless.records.log;

import org.jspecify.annotations.NullMarked;
