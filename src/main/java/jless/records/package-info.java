/**
 * What the records are, and what is known of one. {@link jless.records.RecordRule} finds the {@link
 * jless.records.Records} of an input, each of which is passed on as an {@link
 * jless.records.InputRecord}. A {@link jless.records.Field} names something that a record has.
 */
@NullMarked
package jless.records;

import org.jspecify.annotations.NullMarked;
