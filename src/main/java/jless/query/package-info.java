/**
 * One immutable {@link jless.query.Query} says which records are meant, and in which order. A
 * driver in {@code driver} reads them and puts them through the {@code stage}s, into a {@link
 * jless.query.Sink}.
 */
@NullMarked
package jless.query;

import org.jspecify.annotations.NullMarked;
