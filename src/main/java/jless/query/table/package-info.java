/**
 * Records as a table: its columns, a sort that works in bounded memory, and CSV, TSV and Markdown.
 */
@NullMarked
package jless.query.table;

import org.jspecify.annotations.NullMarked;
