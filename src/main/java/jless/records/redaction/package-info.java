/** What counts as a secret: by a field's name, in a pair of name and value, and inside text. */
@NullMarked
package jless.records.redaction;

import org.jspecify.annotations.NullMarked;
