/** What loggers write: the table of formats, the parts of a record, and the scales of levels. */
@NullMarked
package jless.log.formats;

import org.jspecify.annotations.NullMarked;
