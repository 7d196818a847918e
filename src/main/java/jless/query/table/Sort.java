package jless.query.table;

/** The column that a table is sorted by. Records that lack it come last either way. */
public record Sort(Column column, boolean descending) {}
