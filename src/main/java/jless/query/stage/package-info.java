/**
 * The stages of a query. Each is a {@link jless.query.Sink} that passes records on to the next, and
 * {@link jless.query.stage.Pipeline} puts them in order.
 */
@NullMarked
package jless.query.stage;

import org.jspecify.annotations.NullMarked;
