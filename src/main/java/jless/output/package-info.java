/**
 * The sinks that a query's records end in. {@link jless.output.OutputFormat} has those that {@code
 * --output} and {@code :write} choose between; the subpackages have tables, log lines and reports.
 */
@NullMarked
package jless.output;

import org.jspecify.annotations.NullMarked;
