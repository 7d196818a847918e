/** What loggers write: the table of formats, the parts of a record, and the scales of levels. */
@NullMarked
package jless.records.formats;

import org.jspecify.annotations.NullMarked;
