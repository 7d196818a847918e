/**
 * Parses jq 1.8 into jackson-jq's expressions. The library's own parser knows only an older
 * grammar, and gives no column for an unknown name.
 */
@NullMarked
package jless.jq.syntax;

import org.jspecify.annotations.NullMarked;
