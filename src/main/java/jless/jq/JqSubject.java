package jless.jq;

import jless.records.RowOrder;
import jless.records.ShownRecords;
import org.jspecify.annotations.Nullable;

/**
 * Which values of a document a program runs on.
 *
 * @param records null for each top-level value
 * @param order null for that of the input
 */
public record JqSubject(@Nullable ShownRecords records, @Nullable RowOrder order) {}
