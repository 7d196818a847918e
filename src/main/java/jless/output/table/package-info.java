/** Records as a table: its columns, and the one writer of CSV, TSV, Markdown and aligned text. */
@NullMarked
package jless.output.table;

import org.jspecify.annotations.NullMarked;
