/**
 * The expressions that jackson-jq lacks, or evaluates differently from jq 1.8, or cannot stop. The
 * parser takes all the others from the library.
 */
@NullMarked
package jless.jq.eval;

import org.jspecify.annotations.NullMarked;
