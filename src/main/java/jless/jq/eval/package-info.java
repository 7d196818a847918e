/**
 * The evaluator. A program is a tree of {@link jless.jq.eval.Expression}s, each of which passes its
 * outputs to a callback. Names are resolved by the parser, so a variable is a number of steps up
 * the {@link jless.jq.eval.Scope}.
 */
@NullMarked
package jless.jq.eval;

import org.jspecify.annotations.NullMarked;
